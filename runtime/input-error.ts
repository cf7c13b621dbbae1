/** The caller's input is at fault. The message names the place and the cause. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}
