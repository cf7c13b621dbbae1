import { isBounded } from "../../../arithmetic/boxes.js";
import { div, mul, sub } from "../../../arithmetic/intervals.js";
import { copy, join } from "../../../arithmetic/slots.js";
import { gatherPacked, indicesWhere, principalPart, scatterPacked } from "../../../matrix/parts.js";
import { fullPattern } from "../../../matrix/pattern.js";
import type { PackedBox, PackedEntries } from "../../../types.js";
import type { LinearGuesses } from "../../linear/guesses.js";
import { createVerifiedSolver } from "../../linear/verified-solver.js";
import { degenerate, EQUATION, type Linearised, OPEN, type StepFailure } from "./problem.js";
import { rangeOver } from "./range.js";
import { encloseStep } from "./step.js";

/** The most open rows for which the Schur complement is formed, and for which all its minors are checked. */
const SCHUR_ORDER = 200;
const MINORS_ORDER = 14;

/**
 * Where `encloseStep` fails, eliminates the equations. The problem is uniquely solvable just if their matrix is
 * nonsingular and its Schur complement T is a P-matrix (Robinson's strong regularity).
 */
export function encloseStepByElimination(
  problem: Linearised,
  guesses: LinearGuesses,
): PackedBox | StepFailure {
  const direct = encloseStep(problem, guesses);
  const { pattern, jacobian, roles } = problem;
  const n = roles.length;
  const open = indicesWhere(n, (i) => roles[i] === OPEN);
  const size = open.length;
  if (!("cause" in direct) || size === 0 || size > SCHUR_ORDER) return direct;

  const equations = indicesWhere(n, (i) => roles[i] === EQUATION);
  const part = principalPart(pattern, equations);
  const solver =
    equations.length > 0 ? createVerifiedSolver(part.pattern, guesses, { thorough: true }) : null;
  if (solver && !solver.prove(gatherPacked(jacobian, part.entries))) return { cause: "singular support" };
  const origin = new Float64Array(n);
  /** Completes a step, given in the open rows, so that the equations hold, and returns r + Jδ. */
  const complete = (residual: PackedBox, step: PackedBox): PackedBox => {
    const rest = gatherPacked(rangeOver(pattern, jacobian, residual, origin, step), equations);
    const opposite = rest.map((_, k) => -rest[k ^ 1]);
    if (solver && !solver.enclose(opposite, opposite)) opposite.fill(NaN);
    return rangeOver(pattern, jacobian, residual, origin, scatterPacked(opposite, equations, step));
  };

  const complement = new Float64Array(2 * size * size);
  open.forEach((j, at) => {
    const unit = new Float64Array(2 * n).fill(1, 2 * j, 2 * j + 2);
    const column = complete(new Float64Array(2 * n), unit);
    open.forEach((i, row) => copy(complement, 2 * (row * size + at), column, 2 * i));
  });
  const residual = gatherPacked(complete(problem.residual, new Float64Array(2 * n)), open);
  if (!isBounded(complement) || !isBounded(residual)) return direct;
  const room = gatherPacked(problem.room, open);
  const allOpen = new Uint8Array(size).fill(OPEN);
  const reduced = encloseStep(
    {
      pattern: fullPattern(size),
      jacobian: complement,
      roles: allOpen,
      residual,
      room,
    },
    guesses,
  );
  const openStep =
    "cause" in reduced ? size <= MINORS_ORDER && overAllSupports(complement, residual, room) : reduced;
  if (!openStep) return degenerate(roles);
  const step = scatterPacked(openStep, open, new Float64Array(2 * n));
  complete(problem.residual, step);
  return isBounded(step) ? step : direct;
}

/**
 * T is a P-matrix just if its last diagonal entry is positive and both the rest and the Schur complement of that
 * entry are P-matrices (Tsatsomeros and Li 2000). These are also the two cases for the last unknown: at its
 * bound, or given by its row. So the hull over both holds the solution. Null if a pivot may not be positive.
 */
function overAllSupports(T: PackedEntries, r: PackedBox, room: PackedBox): PackedBox | null {
  const size = r.length / 2;
  if (size === 0) return r;
  const last = size - 1;
  const entry = (i: number, j: number): number => 2 * (i * size + j);
  const pivot = entry(last, last);
  if (!(T[pivot] > 0)) return null;

  const w = new Float64Array(6);
  /** Subtracts a·b from target[out]. */
  const subtract = (
    target: Float64Array,
    out: number,
    A: Float64Array,
    a: number,
    B: Float64Array,
    b: number,
  ): void => {
    copy(w, 0, target, out);
    copy(w, 2, A, a);
    copy(w, 4, B, b);
    mul(w, 2, 2, 4);
    sub(w, 0, 0, 2);
    copy(target, out, w, 0);
  };
  const overPivot = (source: Float64Array, at: number): Float64Array => {
    const pair = Float64Array.of(source[at], source[at + 1], T[pivot], T[pivot + 1]);
    div(pair, 0, 0, 2);
    return pair;
  };

  const rest = new Float64Array(2 * last * last);
  const complement = rest.slice();
  const restR = r.slice(0, 2 * last);
  const complementR = restR.slice();
  const depth = Float64Array.of(-room[2 * last + 1], -room[2 * last]);
  for (let i = 0; i < last; i++) {
    const factor = overPivot(T, entry(i, last));
    rest.set(T.subarray(entry(i, 0), entry(i, last)), 2 * i * last);
    complement.set(T.subarray(entry(i, 0), entry(i, last)), 2 * i * last);
    for (let j = 0; j < last; j++) subtract(complement, 2 * (i * last + j), factor, 0, T, entry(last, j));
    subtract(complementR, 2 * i, factor, 0, r, 2 * last);
    subtract(restR, 2 * i, T, entry(i, last), depth, 0);
  }
  const atBound = overAllSupports(rest, restR, room);
  const byRow = atBound && overAllSupports(complement, complementR, room);
  if (!atBound || !byRow) return null;

  const opposite = Float64Array.of(-r[2 * last + 1], -r[2 * last]);
  for (let j = 0; j < last; j++) subtract(opposite, 0, T, entry(last, j), byRow, 2 * j);
  const step = Float64Array.of(
    ...byRow,
    room[2 * last],
    Math.max(room[2 * last + 1], overPivot(opposite, 0)[1]),
  );
  for (let j = 0; j < last; j++) join(step, 2 * j, atBound, 2 * j);
  return step;
}
