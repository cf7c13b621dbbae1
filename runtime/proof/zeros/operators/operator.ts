import type { KnOperator } from "./kn.js";
import type { KrawczykOperator } from "./krawczyk.js";
import type { EliminationNewtonOperator, NewtonOperator } from "./newton.js";

/**
 * `apply` writes the image of a linear form's box, or returns why it has none; `hint` describes the last application.
 * The rules believe what an operator says, so this is a closed list and not an interface.
 */
export type Operator = NewtonOperator | EliminationNewtonOperator | KrawczykOperator | KnOperator;
