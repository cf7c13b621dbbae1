// IBEX's own functions of vectors and matrices.
import type { Call } from "../../../grammar/tree.js";
import type { Scalars } from "../scalars.js";
import { elementsOf } from "../tables.js";
import { describeShape, fromOne, Mistake, shapeOf, Table, type Value } from "../values.js";

export function cross(scalars: Scalars, values: readonly Value[], { operands }: Call): Value {
  const { graph } = scalars;
  const [a, b] = values.map((value, i) => {
    if (elementsOf(value).length !== 3)
      throw new Mistake(operands[i], `this is ${describeShape(value)}, but 'cross' takes vectors of 3`);
    return elementsOf(value).map((element) => scalars.node(element, operands[i]));
  });
  const minor = (i: number, j: number): Value =>
    graph.subtract(graph.multiply(a[i], b[j]), graph.multiply(a[j], b[i]));
  return new Table(fromOne([3]), [minor(1, 2), minor(2, 0), minor(0, 1)]);
}

/** What IBEX calls `trace`. */
export function diagonal(_: Scalars, [matrix]: readonly Value[], { operands }: Call): Value {
  const shape = matrix instanceof Table ? shapeOf(matrix.ranges) : [];
  const [rows, columns] = shape;
  if (shape.length !== 2 || rows !== columns)
    throw new Mistake(operands[0], `this is ${describeShape(matrix)}, but 'trace' takes a square matrix`);
  const elements = elementsOf(matrix).filter((_, position) => position % (rows + 1) === 0);
  return new Table(fromOne([rows]), elements);
}

export function unsupported(scalars: Scalars, _: readonly Value[], { callee }: Call): never {
  const hint = "write it with 'atanh', on a range that leaves out 0";
  throw new Mistake(callee, `IBEX's function ${scalars.quote(callee)} is not supported`, hint);
}
