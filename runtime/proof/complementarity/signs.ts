// Rules that read off the signs of the two sides of each pair.
import { isBounded, lowerBounds } from "../../arithmetic/boxes.js";
import { pointBox } from "../../arithmetic/packed.js";
import type { PackedBox, Point } from "../../types.js";
import { assertClaim } from "../assert-claim.js";
import type { Claim } from "../claim.js";
import { rangeOver } from "./linearised/range.js";
import type { LcpSubject } from "./subject.js";

export interface ViolatedPairWitness {
  readonly rule: "violated pair";
  readonly pair: number;
}

/** The claim's box is the point. */
export interface ExactPointWitness {
  readonly rule: "exact point";
}

/** There is no solution if some pair has a negative side, or two positive ones, all over the finite box. */
export function excludeBySigns(
  subject: LcpSubject,
  box: PackedBox,
): Claim<"none", ViolatedPairWitness> | undefined {
  const pair = isBounded(box) ? violatedPair(subject, box) : -1;
  if (pair < 0) return undefined;
  return subject.record(
    assertClaim("none", box.slice(), { rule: "violated pair", pair } as const, subject.listener),
  );
}

function violatedPair({ problem }: LcpSubject, box: PackedBox): number {
  const region = box.map((end, k) => (k & 1 ? end : Math.max(end, 0)));
  const negative = region.findIndex((end) => end < 0);
  if (negative >= 0) return negative >> 1;
  const corner = lowerBounds(region);
  const w = rangeOver(problem.pattern, problem.jacobian(region)!, problem.residual(corner)!, corner, region);
  return corner.findIndex((x, i) => w[2 * i + 1] < 0 || (x > 0 && w[2 * i] > 0));
}

/** A point that solves the problem without any error needs no regular matrix, at any order. */
export function proveExactPoint(
  subject: LcpSubject,
  point: Point,
): Claim<"exists", ExactPointWitness> | undefined {
  if (point.length !== subject.lcp.q.length || !isBounded(point)) return undefined;
  const { problem, listener } = subject;
  const w = problem.residual(point)!;
  if (!point.every((x, i) => w[2 * i] >= 0 && (x === 0 || (x > 0 && w[2 * i + 1] === 0)))) return undefined;
  return subject.record(assertClaim("exists", pointBox(point), { rule: "exact point" } as const, listener));
}
