import * as reverse from "./elementary/reverse/index.js";
import { pown as integerPower } from "./integer-power.js";
import { nearly } from "./nearly.js";
import type { Operation } from "./operation.js";

export const pown: Operation = {
  name: "pown",
  arity: 2,
  enclose: (w, out, a, n) => integerPower(w, out, a, w[n]),
  approximate: (a, n) => nearly(pown.enclose, a, n),
  total: (n) => n >= 0,
  invert: (w, y, a, n) => reverse.pownReverse(w, y, a, w[n]),
  cost: 14,
  encloseBall: (space, out, a, n) =>
    space.balls[n] > 0 && space.balls[n] <= 1024 && space.power(out, a, space.balls[n]),
  monomial: (n) => [n, 0],
  degree: (i, _, n) => i * n,
};
