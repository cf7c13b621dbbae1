import type { Enclosure, Method } from "../../runtime/types.js";

/** `auto` chooses its own enclosures in a search. */
export const WAYS: { method: Method; enclosure?: Enclosure }[] = [
  { method: "auto" },
  ...(["newton", "krawczyk", "kn"] as const).flatMap((method) =>
    (["derivative", "slope"] as const).map((enclosure) => ({ method, enclosure })),
  ),
];

/** Counts what a hunt has judged, so that one which decides nothing cannot pass for clean. */
export class Tally {
  readonly counts: Record<string, number> = {};
  readonly complaints: string[] = [];

  count(what: string, times = 1) {
    this.counts[what] = (this.counts[what] ?? 0) + times;
  }

  complain(complaints: string[], context: string) {
    if (complaints.length) this.complaints.push(`${complaints.join("; ")}\n${context}`);
  }
}
