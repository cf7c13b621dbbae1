import type { Int } from "../../../arithmetic/lanes.js";
import type { Network } from "../network.js";
import type { AffineForms } from "../rules/affine-forms.js";
import type { Combination } from "../rules/combination.js";
import type { LinearModel } from "../rules/model.js";
import type { Ranges } from "../rules/ranges.js";
import { addMultiple, evenUp, greatestSize, setMultiple, setZero } from "../vectors.js";

/** A row whose entries have all cancelled to this share has no pivot. */
const CANCELLED = 1e-12;

/**
 * Newton's step in the manner of Hansen and Sengupta (1981). Elimination on the slopes finds, for each unknown, the
 * combination of equations in which no other is left; and each is handed to the rule in turn.
 */
export class GaussSeidel {
  /** The greatest share of its width that the last step's image gave an unknown, apart from those that were narrow already. */
  contraction: number = 0;
  /** Each row has the slopes, times the unknowns' reaches, and then the weights of the equations. */
  private readonly rows: Float64Array;
  private readonly pivot: Int32Array;
  private readonly hasPivot: Int32Array;
  private readonly width: Int;
  private readonly stride: Int;

  constructor(
    private readonly network: Network,
    private readonly ranges: Ranges,
    private readonly model: LinearModel,
    private readonly forms: AffineForms,
    private readonly rule: Combination,
  ) {
    const equations = network.equations.length;
    const width = evenUp(network.unknowns);
    const stride = width + evenUp(equations);
    this.width = width;
    this.stride = stride;
    this.rows = new Float64Array(equations * stride);
    this.pivot = new Int32Array(equations);
    this.hasPivot = new Int32Array(width);
  }

  /** False if no solution is left. */
  step(): boolean {
    const { network, model, rule, rows, pivot } = this;
    const { equations } = network;
    this.fill();
    this.eliminate();
    this.contraction = 0;
    for (let j = 0; j < network.unknowns; j++)
      if (!this.hasPivot[j] && !this.isNarrow(j)) this.contraction = Infinity;
    for (let i = 0; i < equations.length; i++) {
      const at = i * this.stride + this.width;
      const j = pivot[i];
      const reach = j < 0 ? 0 : model.deviation[2 * j + 1];
      const isNarrow = j < 0 || this.isNarrow(j);
      rule.clear();
      for (let k = 0; k < equations.length; k++) rule.weighNode(equations[k], rows[at + k]);
      if (!rule.narrow()) return false;
      if (isNarrow) continue;
      const share = rule.radius / (Math.abs(rule.weight[j]) * reach) - 1;
      if (!(share <= this.contraction)) this.contraction = share < Infinity ? share : Infinity;
    }
    return true;
  }

  private isNarrow(unknown: Int): boolean {
    return this.model.deviation[2 * unknown + 1] <= 5e-10 * Math.abs(this.model.centre[unknown]) + 5e-14;
  }

  private fill(): void {
    const { forms, rows, stride } = this;
    const { equations } = this.network;
    setZero(rows, 0, rows.length);
    for (let i = 0; i < equations.length; i++) {
      const node = equations[i];
      const from = forms.from[node];
      const length = forms.to[node] - from;
      const scale = 1 / greatestSize(forms.coefficients, forms.origin[node] + from, length);
      const isUsable = scale > 0 && scale < 1e300;
      if (isUsable)
        setMultiple(rows, i * stride + from, scale, forms.coefficients, forms.origin[node] + from, length);
      rows[i * stride + this.width + i] = isUsable ? scale : 0;
    }
  }

  /** Down, with each row's greatest entry as its pivot, and up again. Zeros are skipped, so that a band stays cheap. */
  private eliminate(): void {
    const { rows, stride, width, pivot, hasPivot } = this;
    const count = this.network.equations.length;
    for (let j = 0; j < width; j++) hasPivot[j] = 0;
    for (let i = 0; i < count; i++) {
      const at = i * stride;
      const greatest = greatestSize(rows, at, width);
      pivot[i] = -1;
      if (!(greatest > CANCELLED && greatest < Infinity)) continue;
      let j: Int = 0;
      while (Math.abs(rows[at + j]) !== greatest) j++;
      pivot[i] = j;
      hasPivot[j] = 1;
      this.clearColumn(i, i + 1, count, width + evenUp(i + 1));
    }
    for (let i = count - 1; i > 0; i--) if (pivot[i] >= 0) this.clearColumn(i, 0, i, stride);
    this.ranges.work += count * (count + width);
  }

  private clearColumn(source: Int, from: Int, to: Int, length: Int): void {
    const { rows, stride } = this;
    const j = this.pivot[source];
    const scale = -1 / rows[source * stride + j];
    let cleared: Int = 0;
    for (let at = from * stride; at < to * stride; at += stride) {
      if (rows[at + j] === 0) continue;
      addMultiple(rows, at, scale * rows[at + j], rows, source * stride, length);
      rows[at + j] = 0;
      cleared++;
    }
    this.ranges.work += cleared * (2 + 0.2 * length);
  }
}
