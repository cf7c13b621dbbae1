import type { System } from "../../backends/system.js";
import { latenessAfter } from "../../search/limits.js";
import { ExtraEquations } from "../../strategy/sets/extra-equations.js";
import type { Solution } from "../../types.js";
import type { Tactics } from "./tactics.js";
import { ZerosSearch } from "./zeros-search.js";

/** The search with more equations than unknowns. */
export class OverdeterminedSearch extends ZerosSearch {
  private readonly extra: ExtraEquations;

  constructor(system: System, tactics: Tactics) {
    const extra = new ExtraEquations(system);
    super(extra.square, system, tactics);
    this.extra = extra;
  }

  override conclude(deadline?: number): Solution[] {
    const isLate = latenessAfter(deadline);
    return this.merge(deadline).flatMap(({ box }) => this.extra.judge(box, isLate()) ?? []);
  }
}
