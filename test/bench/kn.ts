// One step of kn beside one of Krawczyk's operator, on a dense and on a banded system, as n grows.
import { readFileSync } from "node:fs";
import { load } from "../../compiler/index.js";
import { ballOutward } from "../../runtime/arithmetic/boxes.js";
import { OperatorStepper } from "../../runtime/proof/zeros/stepper.js";
import { type PaperMethod, paperOperator } from "../../runtime/papers/nonlinear/operators.js";
import { ZeroProver } from "../../runtime/strategy/zeros/prover.js";
import { printTable, secondsPerCall } from "./measure.js";

/** Chandrasekhar's H-equation, whose Jacobian is full. */
const DENSE = `
const n = 10
var x[1..n]
for i in 1..n {
  x[i] * (1 - sum(j in 1..n, (i - 0.5) / (i + j - 1) * x[j]) / (4*n)) = 1
}`;
const RADIUS = 1e-3;
const LARGEST_FOR_KRAWCZYK = 1000;

async function row(text: string, n: number, quick: boolean): Promise<Record<string, string | number>> {
  const system = await load(text, { set: { n } });
  const point = new Float64Array(n).fill(1);
  new ZeroProver(system).polish(point);
  const ball = ballOutward(point, new Float64Array(n).fill(RADIUS));

  const measure = (method: PaperMethod) => {
    const stepper = new OperatorStepper(system);
    const operator = paperOperator(system.pattern, method);
    const box = ball.slice();
    const seconds = secondsPerCall(
      () => (box.set(ball), stepper.step(operator, box, "derivative")),
      quick ? 0.005 : 0.1,
    );
    const { image } = stepper;
    return {
      seconds,
      width: point.reduce((widest, _, i) => Math.max(widest, image[2 * i + 1] - image[2 * i]), 0),
    };
  };
  const kn = measure("kn");
  if (n > LARGEST_FOR_KRAWCZYK) return { n, "kn, ms": 1000 * kn.seconds };
  const krawczyk = measure("krawczyk");
  return {
    n,
    "kn, ms": 1000 * kn.seconds,
    "Krawczyk, ms": 1000 * krawczyk.seconds,
    "time, Krawczyk / kn": krawczyk.seconds / kn.seconds,
    "image width, kn / Krawczyk": kn.width / krawczyk.width,
  };
}

export default async function ({ quick }: { quick: boolean }): Promise<void> {
  const tables: [string, string, number[]][] = [
    ["Dense: Chandrasekhar's H-equation", DENSE, quick ? [5, 20] : [5, 10, 25, 50, 100, 200]],
    [
      "Banded: examples/bvp.eqn",
      readFileSync("examples/bvp.eqn", "utf8"),
      quick ? [10, 50] : [10, 25, 100, 300, 1000, 10_000, 100_000],
    ],
  ];
  for (const [title, text, sizes] of tables) {
    const rows = [];
    for (const n of sizes) rows.push(await row(text, n, quick));
    printTable(`${title}, one step on a box of radius ${RADIUS}`, rows);
  }
}
