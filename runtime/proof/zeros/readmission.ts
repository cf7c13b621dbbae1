// The one door by which plain data becomes a claim again. It cannot be checked: what comes in must have been proved for this
// very system, and then stored, or handed over by another thread. So only the search that is given such data may import this.
import { pack, unpack } from "../../arithmetic/packed.js";
import type { Box, Solution } from "../../types.js";
import type { ProofListener } from "../claim.js";
import { assertSolutions, assertZeros } from "./assert.js";
import { type FoundStatus, type ProvedZero, type Scope, holdsFor } from "./claims.js";
import { type ClaimStore, type FoundBox, foundBoxOf, solutionOf } from "./found-box.js";

/** Depth-first search meets a solution's neighbouring boxes soon after it. */
const REMEMBERED = 16;

/** Taken on trust. Whoever checks a proof must find the same claim proved elsewhere. */
export interface ReadmissionWitness {
  readonly rule: "readmission";
}

const WITNESS: ReadmissionWitness = { rule: "readmission" };

/** Claims without their witnesses, which would take many times the memory. */
export interface StoredClaims {
  readonly solutions: Solution[];
  readonly recent: { readonly status: FoundStatus; readonly box: Box }[];
}

export function blankStoredClaims(): StoredClaims {
  return { solutions: [], recent: [] };
}

/** Keeps claims as plain data. Whoever has only the `ClaimStore` can neither write that data nor bring any in. */
export class PlainClaimStore implements ClaimStore {
  readonly recent: ProvedZero[];
  /** For a listener, to whom a premise must be the very claim that it was handed. */
  private readonly originals = new WeakMap<Solution, FoundBox>();

  constructor(
    private readonly scope: Scope,
    private readonly stored: StoredClaims,
    private readonly listener?: ProofListener,
  ) {
    this.recent = stored.recent.map(({ status, box }) =>
      assertZeros(status, pack(box), WITNESS, scope, listener),
    );
  }

  get count(): number {
    return this.stored.solutions.length;
  }

  remember(zero: ProvedZero): void {
    if (!holdsFor(zero, this.scope)) return;
    const { recent } = this.stored;
    if (this.recent.push(zero) > REMEMBERED) this.recent.shift();
    if (recent.push({ status: zero.status, box: unpack(zero.box) }) > REMEMBERED) recent.shift();
  }

  add({ box, claim }: FoundBox): void {
    const found = claim && holdsFor(claim, this.scope) ? foundBoxOf(claim) : { box };
    const solution = solutionOf(found);
    this.stored.solutions.push(solution);
    if (this.listener) this.originals.set(solution, found);
  }

  list(): FoundBox[] {
    return this.stored.solutions.map((solution) => this.originals.get(solution) ?? this.readmit(solution));
  }

  /** Takes in, on trust, what was found elsewhere. */
  absorb(solutions: readonly Solution[]): void {
    for (const solution of solutions) this.stored.solutions.push(solution);
  }

  /** Forgets its solutions. The recent zeros go too, so that the boxes about them report their solutions again. */
  clear(): void {
    this.stored.solutions.length = this.stored.recent.length = this.recent.length = 0;
  }

  private readmit({ status, box, boundary }: Solution): FoundBox {
    if (status === "unknown") return { box: pack(box) };
    const marks = boundary ? { boundary } : {};
    return foundBoxOf(assertSolutions(status, pack(box), WITNESS, marks, this.scope, this.listener));
  }
}
