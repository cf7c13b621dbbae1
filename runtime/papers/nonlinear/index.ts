export { centredForm } from "./centred-form.js";
export type { IterationOptions, OperatorIteration, OperatorStep, StepOptions } from "./iteration.js";
export { type KantorovichVerdict, kantorovichTest } from "./kantorovich.js";
export { type KnBisection, type KnBisectionOptions, knBisection } from "./kn-bisection.js";
export {
  type KnIteration,
  knIteration,
  knStep,
  krawczykIteration,
  krawczykStep,
  newtonIteration,
  newtonStep,
  nonsmoothIteration,
  nonsmoothStep,
} from "./methods.js";
