import { timesRun } from "../../graph/loop.js";
import type { DeclaredRange } from "../../model.js";
import type { Revertible } from "../loops.js";

/** Finds the declared range of an unknown or parameter by its index, while the list of them still grows. */
export class Members implements Revertible {
  private readonly byIndex: DeclaredRange[] = [];
  private listed = 0;

  constructor(private readonly ranges: readonly DeclaredRange[]) {}

  at(index: number): DeclaredRange | undefined {
    while (index >= this.byIndex.length && this.listed < this.ranges.length) {
      const range = this.ranges[this.listed++];
      for (let turn = timesRun(range.loop); turn > 0; turn--) this.byIndex.push(range);
    }
    return this.byIndex[index];
  }

  mark(): () => void {
    const { listed } = this;
    const { length } = this.byIndex;
    return () => {
      this.listed = listed;
      this.byIndex.length = length;
    };
  }
}
