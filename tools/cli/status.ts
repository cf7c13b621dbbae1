/** What the process tells its caller. */
export const Exit = { decided: 0, undecided: 1, badInput: 2, failure: 3 } as const;
export type Exit = (typeof Exit)[keyof typeof Exit];
