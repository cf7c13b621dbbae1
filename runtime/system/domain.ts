import { isEmpty, setEmpty } from "../interval/slots.js";

/** 0 wherever its argument is defined. */
export function domain(w: Float64Array, out: number, a: number): boolean {
  if (isEmpty(w, a)) return setEmpty(w, out);
  w[out] = w[out + 1] = 0;
  return true;
}
