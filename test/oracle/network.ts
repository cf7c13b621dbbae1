import { seeded, vector } from "./matrices.js";

/** Like a power grid: a tree with short branches, and half as many links again that close loops. */
export function networkLinks(n: number): [number, number][] {
  const random = seeded(n);
  const earlier = (i: number) => Math.max(0, i - Math.ceil(i ** random()));
  const tree = vector(n - 1, (k): [number, number] => [k + 1, earlier(k + 1)]);
  const loops = tree
    .slice(n >> 1)
    .map(([i, parent]): [number, number] => [i, parent ? tree[parent - 1][1] : 0]);
  return [...tree, ...loops.filter(([i, j]) => j !== tree[i - 1][1])];
}

/** The solution of `flowEquations`, in thousandths. */
export const angleOf = (i: number): number => (i * 37) % 1000;

/** Lossy flows between angles. Some lines are capacitive, so that the Jacobian is no H-matrix, and one weak tie grounds all. */
export function flowEquations(n: number, tie: string): string {
  const random = seeded(1);
  const terms = vector(n, (i) => (i ? [] : [`${tie}*a[0]`]));
  const links = networkLinks(n);
  links.forEach(([i, j], k) => {
    const susceptance = (k % 50 === 49 ? -1 : 1) * Math.ceil(1000 ** random());
    for (const [from, to] of [
      [i, j],
      [j, i],
    ]) {
      const gap = `a[${from}] - a[${to}] - ${angleOf(from) - angleOf(to)}/1000`;
      terms[from].push(`${susceptance}*(sin(${gap}) + (1 - cos(${gap}))/4)`);
    }
  });
  return [`var a[0..${n - 1}]`, ...terms.map((row) => `${row.join(" + ")} = 0`)].join("\n");
}
