// Which sums go to the kernel of runtime/backends/product-sums.ts.
import { isProduct } from "../../runtime/backends/product-sums.js";
import type { ProgramGraph } from "../../runtime/program/graph.js";

const FEWEST_PRODUCTS = 4;
/** The kernel computes a product anew for each sum. Where more sums than this share each, storing it is cheaper. */
const MOST_USES = 3;

/** For each such sum among the nodes, what it reads: its coefficients, its products' factors and its other terms. */
export function findProductSums(graph: ProgramGraph, nodes: readonly number[]): Map<number, number[]> {
  const found = new Map<number, number[]>();
  const productsOf = (sum: number): Int32Array =>
    graph.operandsOf(sum).filter((term) => isProduct(graph, term));
  const long = nodes.filter(
    (node) =>
      graph.firstOperand(node + 1) - graph.firstOperand(node) >= 2 * FEWEST_PRODUCTS &&
      graph.kindOf(node) === "sum",
  );
  const uses = new Map<number, number>();
  for (const sum of long)
    for (const term of productsOf(sum))
      uses.set(term, (uses.get(term) ?? 0) + graph.sizeOf(sum) / graph.sizeOf(term));
  for (const sum of long) {
    const products = productsOf(sum);
    const total = products.reduce((count, term) => count + uses.get(term)!, 0);
    if (products.length < FEWEST_PRODUCTS || total > MOST_USES * products.length) continue;
    found.set(
      sum,
      [...graph.operandsOf(sum)].flatMap((term) =>
        isProduct(graph, term) ? [...graph.operandsOf(term)] : term,
      ),
    );
  }
  return found;
}

/** The nodes, less the products that only those sums use. */
export function withoutTheirProducts(
  graph: ProgramGraph,
  nodes: readonly number[],
  outputs: Int32Array,
  sums: ReadonlyMap<number, readonly number[]>,
): readonly number[] {
  if (sums.size === 0) return nodes;
  const unused = new Set<number>();
  for (const sum of sums.keys())
    for (const term of graph.operandsOf(sum)) if (isProduct(graph, term)) unused.add(term);
  for (const output of outputs) unused.delete(output);
  for (const node of nodes)
    for (const operand of sums.get(node) ?? graph.operandsOf(node)) unused.delete(operand);
  return nodes.filter((node) => !unused.has(node));
}
