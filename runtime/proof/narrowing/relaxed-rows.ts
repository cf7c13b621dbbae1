import { roundingErrorUp } from "../../arithmetic/error-bounds.js";
import type { Equations, System } from "../../backends/system.js";
import type { PackedBox, PackedEntries } from "../../types.js";
import type { ReadonlyBox } from "../box-in-hand.js";

/** Where a relaxed row comes from: the affine function below `sign` times a row of the source. */
export interface RowOrigin {
  readonly of: "equations" | "conditions";
  readonly row: number;
  readonly sign: number;
  /** Whether it is taken about the corner opposite the given one. */
  readonly opposite: boolean;
  /** What it was multiplied by. */
  readonly scale: number;
}

interface RowSource {
  readonly name: RowOrigin["of"];
  readonly equations: Equations;
  readonly value: PackedBox;
  readonly slope: PackedEntries;
}

/**
 * Rows a·t ≤ b that every solution in a box meets, with x = lower + t·(upper − lower) and t ∈ [0, 1]ⁿ (Araya,
 * Trombettoni and Neveu 2012). About a corner c, each xⱼ − cⱼ has one sign, so f(x) ∈ f(c) + S·(x − c) puts f between
 * two affine functions. Slopes make them tangents and secants. Each row has Σ|aⱼ| < 2.
 */
export class RelaxedRows {
  count = 0;
  readonly a: Float64Array;
  readonly b: Float64Array;
  /** The box that t spans, and its widths, rounded once. */
  readonly box: PackedBox;
  readonly width: Float64Array;
  /** For a listener. */
  origins: RowOrigin[] | undefined;
  private readonly n: number;
  private readonly sources: RowSource[];
  private readonly corner: PackedBox;
  private readonly atUpper: Uint8Array;

  constructor(system: Pick<System, keyof Equations | "conditions">) {
    const n = (this.n = system.pattern.columns);
    this.sources = (system.conditions ? [system, system.conditions] : [system]).map((equations, i) => ({
      name: i === 0 ? "equations" : "conditions",
      equations,
      value: new Float64Array(2 * equations.pattern.rows),
      slope: new Float64Array(2 * equations.pattern.column.length),
    }));
    this.b = new Float64Array(2 * (2 * system.pattern.rows + (system.conditions?.pattern.rows ?? 0)));
    this.a = new Float64Array(this.b.length * n);
    this.box = new Float64Array(2 * n);
    this.width = new Float64Array(n);
    this.corner = new Float64Array(2 * n);
    this.atUpper = new Uint8Array(n);
  }

  /** About the corner that is at the upper bounds where `corner` is not 0, and the opposite one. False if the box is too wide. */
  build(box: ReadonlyBox, corner: Uint8Array, keepsOrigins: boolean): boolean {
    this.count = 0;
    this.origins = keepsOrigins ? [] : undefined;
    for (let j = 0; j < this.n; j++) {
      this.box[2 * j] = box[2 * j];
      this.box[2 * j + 1] = box[2 * j + 1];
      this.width[j] = box[2 * j + 1] - box[2 * j];
      if (!(this.width[j] < 1e150)) return false;
    }
    for (let turn = 0; turn < 2; turn++) this.addRowsAbout(corner, turn === 1);
    return true;
  }

  private addRowsAbout(given: Uint8Array, opposite: boolean): void {
    const { atUpper, corner, box } = this;
    for (let j = 0; j < this.n; j++) {
      atUpper[j] = given[j] > 0 === opposite ? 0 : 1;
      corner[2 * j] = corner[2 * j + 1] = box[2 * j + atUpper[j]];
    }
    for (let p = 0; p < this.sources.length; p++) {
      const source = this.sources[p];
      if (!source.equations.slope(corner, box, source.slope)) continue;
      source.equations.value(corner, source.value);
      for (let i = 0; i < source.equations.pattern.rows; i++) {
        if (opposite && isAffine(source, i)) continue;
        this.addRow(source, i, 0, opposite);
        if (source.name === "equations") this.addRow(source, i, 1, opposite);
      }
    }
  }

  /**
   * From the affine function below row i of f (side 0) or of −f (side 1). With k entries, and 0 ≤ t ≤ 1, each term of
   * a·t − b has at most k + 5 roundings: two in its entry, k additions, the margin, and the scaling of both a and b.
   */
  private addRow(
    { name, equations, value, slope }: RowSource,
    i: number,
    side: number,
    opposite: boolean,
  ): void {
    const { n, a, atUpper, width } = this;
    const { rowStart, column } = equations.pattern;
    const start = this.count * n;
    const sign = 1 - 2 * side;
    for (let j = 0; j < n; j++) a[start + j] = 0;
    let bound = -sign * value[2 * i + side];
    let size = 0;
    let greatest = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = column[k];
      const entry = (a[start + j] = sign * slope[2 * k + (side ^ atUpper[j])] * width[j]);
      bound += entry * atUpper[j];
      size += Math.abs(entry);
      greatest += entry + Math.abs(entry);
    }
    // An entry may be a term of both a·t and b.
    bound += roundingErrorUp(2 * size + Math.abs(value[2 * i + side]), rowStart[i + 1] - rowStart[i] + 5);
    // A row that the whole box meets is of no use, nor is one with an infinity or NaN.
    if (!(2 * bound < greatest && size > 1e-140 && size < 1e140 && bound > -1e140)) return;
    const scale = 1 / size;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) a[start + column[k]] *= scale;
    this.b[this.count++] = bound * scale;
    this.origins?.push({ of: name, row: i, sign, opposite, scale });
  }
}

/** Whether a row's slopes are as good as points, so that every corner gives the same bounds. */
function isAffine({ equations, slope }: RowSource, i: number): boolean {
  const { rowStart } = equations.pattern;
  for (let k = 2 * rowStart[i]; k < 2 * rowStart[i + 1]; k += 2) {
    if (!(slope[k + 1] - slope[k] <= 1e-12 * Math.abs(slope[k]))) return false;
  }
  return true;
}
