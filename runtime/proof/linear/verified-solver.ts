import { isBounded } from "../../arithmetic/boxes.js";
import {
  type LinearFailure,
  NOT_FINITE,
  SINGULAR,
  UNBOUNDED_SOLUTION,
  tooLargeForDense,
} from "../../matrix/failure.js";
import { DENSE_ORDER_LIMIT, isDense, TINY_ORDER } from "../../matrix/pattern.js";
import type { PackedBox, PackedEntries, Pattern } from "../../types.js";
import { DenseVerifier } from "./dense-verifier.js";
import type { LinearGuesses } from "./guesses.js";
import { SparseVerifier } from "./sparse-verifier.js";
import type { RegularityWitness } from "./witnesses.js";

type ProofMethod = "dense" | "H-matrix" | "singular value";

/** Up to this order, a sparse matrix that is no H-matrix is treated as dense, which is sharper than a bound in norm. */
const SMALL_ORDER = 200;
/** Up to this order, a thorough solver tries the dense proof on a sparse matrix when all else has failed. */
const LAST_RESORT_ORDER = 1500;

function methodsFor(pattern: Pattern, thorough: boolean): ProofMethod[] {
  const n = pattern.rows;
  if (isDense(pattern)) return thorough && n <= SMALL_ORDER ? ["dense", "H-matrix"] : ["dense"];
  if (n <= TINY_ORDER && !thorough) return ["dense", "H-matrix"];
  if (n <= SMALL_ORDER) return thorough ? ["H-matrix", "dense", "singular value"] : ["H-matrix", "dense"];
  return thorough && n <= LAST_RESORT_ORDER
    ? ["H-matrix", "singular value", "dense"]
    : ["H-matrix", "singular value"];
}

/** Proves interval matrices on one pattern nonsingular, and encloses the solutions of their systems. */
export class VerifiedSolver {
  /** Why the last call failed. */
  failure: LinearFailure = SINGULAR;
  /** How the last matrix was proved, or "" if it was not. */
  method: ProofMethod | "" = "";
  private readonly pattern: Pattern;
  private readonly thorough: boolean;
  private readonly methods: ProofMethod[];
  private dense: DenseVerifier | undefined;
  private sparse: SparseVerifier | undefined;

  constructor(
    pattern: Pattern,
    private readonly guesses: LinearGuesses,
    thorough: boolean,
  ) {
    this.pattern = pattern;
    this.thorough = thorough;
    this.methods = methodsFor(pattern, thorough);
  }

  /** Proves every member nonsingular. The matrix may be overwritten afterwards. */
  prove(packed: PackedEntries): boolean {
    this.method = "";
    if (!isBounded(packed)) return this.fail(NOT_FINITE);
    let loaded: boolean | undefined;
    for (const method of this.methods) {
      let proved: boolean;
      if (method === "dense") {
        proved = this.proveDense(packed);
      } else {
        const sparse = (this.sparse ??= new SparseVerifier(this.pattern, this.guesses));
        loaded ??= sparse.load(packed);
        proved = loaded && (method === "H-matrix" ? sparse.proveHMatrix() : sparse.proveSingularValue());
        this.failure = sparse.failure;
      }
      if (proved) {
        this.method = method;
        return true;
      }
    }
    return false;
  }

  /** Encloses A⁻¹b for every A last proved and every b. `out` may be `b`. */
  enclose(b: PackedBox, out: PackedBox): boolean {
    const verifier = this.method === "dense" ? this.dense : this.sparse;
    if (!this.method || !verifier) return false;
    let zeros = 0;
    while (zeros < b.length && b[zeros] === 0) zeros++;
    if (zeros < b.length) return (isBounded(b) && verifier.enclose(b, out)) || this.fail(UNBOUNDED_SOLUTION);
    out.fill(0);
    return true;
  }

  /** Why the last matrix, which must have been proved, is nonsingular. The next proof overwrites its arrays. */
  witness(): RegularityWitness {
    return (this.method === "dense" ? this.dense : this.sparse)!.witness();
  }

  private proveDense(packed: PackedEntries): boolean {
    const { rows } = this.pattern;
    if (rows > DENSE_ORDER_LIMIT) return this.fail(tooLargeForDense(rows));
    const dense = (this.dense ??= new DenseVerifier(this.pattern, this.guesses));
    return dense.prove(packed, this.thorough && rows <= SMALL_ORDER) || this.fail(dense.failure);
  }

  private fail(failure: LinearFailure): false {
    this.failure = failure;
    return false;
  }
}

/** `thorough` is for a matrix that is proved once: it tries costlier proofs before it gives up. */
export function createVerifiedSolver(
  pattern: Pattern,
  guesses: LinearGuesses,
  { thorough = false } = {},
): VerifiedSolver {
  return new VerifiedSolver(pattern, guesses, thorough);
}
