// The spectral projected gradient method (Birgin, Martínez and Raydan 2000). Nothing here proves anything.
import type { Point } from "../../types.js";
import type { LocalModel } from "./local-model.js";

const MOST_STEPS = 2000;
const MOST_BACKTRACKS = 30;
/** A step must better the worst of so many values before it. */
const MEMORY = 10;

/** Moves the point towards a local minimum within the bounds, whatever the rows say. It needs no matrix. */
export function descendByGradient(model: LocalModel, x: Point, isOverdue: () => boolean): void {
  if (!model.evaluate(x)) return;
  model.differentiate(x);
  const recent = new Float64Array(MEMORY).fill(model.objective);
  const [gradient, trial] = [model.gradient.slice(), x.slice()];
  let length = 1 / gradient.reduce((most, slope) => Math.max(most, Math.abs(slope)), 1e-290);
  for (let count = 0; count < MOST_STEPS && !isOverdue(); count++) {
    for (let backtracks = 0; ; backtracks++, length /= 4) {
      if (backtracks === MOST_BACKTRACKS) return;
      for (let j = 0; j < x.length; j++) trial[j] = x[j] - length * gradient[j];
      model.clamp(trial);
      if (model.evaluate(trial) && model.objective < Math.max(...recent)) break;
    }
    recent[count % MEMORY] = model.objective;
    model.differentiate(trial);
    let [squared, bend] = [0, 0];
    for (let j = 0; j < x.length; j++) {
      squared += (trial[j] - x[j]) * (trial[j] - x[j]);
      bend += (trial[j] - x[j]) * (model.gradient[j] - gradient[j]);
    }
    if (squared === 0) return;
    length = bend > 0 ? squared / bend : 4 * length;
    x.set(trial);
    gradient.set(model.gradient);
  }
}
