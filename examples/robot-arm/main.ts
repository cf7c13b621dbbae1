/// <reference types="vite/client" />
import { type Interval, type Solution, solve, type SolveResult } from "eqnc/runtime";
import arm from "../robot-arm.eqn";
import source from "../robot-arm.eqn?raw";

/** The lengths in robot-arm.eqn, for drawing. */
const UPPER = 1;
const LOWER = 0.7;
const EDGE = 2;
const STEPS: Record<string, [number, number]> = {
  ArrowLeft: [-0.05, 0],
  ArrowRight: [0.05, 0],
  ArrowUp: [0, 0.05],
  ArrowDown: [0, -0.05],
};

const find = <Found extends Element>(id: string): Found => document.querySelector<Found>(`#${id}`)!;
const scene = find<SVGSVGElement>("scene");
const handle = find<SVGGElement>("target");
let target: [number, number] = [1.2, 0.6];

function shape(name: string, attributes: Record<string, string | number>): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

function drawArm({ box }: Solution): SVGElement {
  const { shoulder, elbow } = arm.named(box);
  const [cx, cy] = [UPPER * Math.cos(shoulder[0]), UPPER * Math.sin(shoulder[0])];
  const hand = [cx + LOWER * Math.cos(shoulder[0] + elbow[0]), cy + LOWER * Math.sin(shoulder[0] + elbow[0])];
  const group = shape("g", {});
  group.append(
    shape("polyline", { points: `0,0 ${cx},${cy} ${hand}` }),
    shape("circle", { cx, cy, r: 0.06 }),
  );
  return group;
}

function listAngles({ box, status }: Solution): HTMLElement {
  const { shoulder, elbow } = arm.named(box);
  const show = ([lower, upper]: Interval): string => `[${lower}, ${upper}]`;
  const item = document.createElement("li");
  item.textContent = `${status}\nshoulder in ${show(shoulder)}\nelbow    in ${show(elbow)}`;
  return item;
}

function describe({ solutions, finished, stats }: SolveResult): [verdict: string, detail: string] {
  const effort = `${stats.boxes} ${stats.boxes === 1 ? "box" : "boxes"} in ${(1000 * stats.seconds).toFixed(1)} ms`;
  if (!finished || solutions.some(({ status }) => status !== "unique"))
    return ["Undecided", "The arm is all but straight or folded here, where two configurations merge."];
  if (solutions.length === 0) return ["No configuration", `Proved: the target is out of reach (${effort}).`];
  const noun = solutions.length === 1 ? "configuration" : "configurations";
  return [`${solutions.length} ${noun}`, `Proved: there are no others (${effort}).`];
}

function moveTo(x: number, y: number): void {
  target = [Math.max(-EDGE, Math.min(EDGE, x)), Math.max(-EDGE, Math.min(EDGE, y))];
  const result = solve(arm.with({ target }), { timeout: 1 });
  const proved = result.solutions.filter(({ status }) => status !== "unknown");
  handle.setAttribute("transform", `translate(${target})`);
  find("arms").replaceChildren(...proved.map(drawArm));
  find("configurations").replaceChildren(...proved.map(listAngles));
  [find("verdict").textContent, find("detail").textContent] = describe(result);
}

function follow({ clientX, clientY }: PointerEvent): void {
  const toPlane = find<SVGGElement>("plane").getScreenCTM()!.inverse();
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toPlane);
  moveTo(x, y);
}

scene.addEventListener("pointerdown", (event) => {
  scene.setPointerCapture(event.pointerId);
  follow(event);
});
scene.addEventListener("pointermove", (event) => {
  if (scene.hasPointerCapture(event.pointerId)) follow(event);
});
handle.addEventListener("keydown", (event) => {
  const step = STEPS[event.key];
  if (!step) return;
  event.preventDefault();
  moveTo(target[0] + step[0], target[1] + step[1]);
});

// The hand can reach a ring, drawn as one thick circle.
find("reach").setAttribute("r", String(UPPER));
find("reach").setAttribute("stroke-width", String(2 * LOWER));
find("source").textContent = source.trim();
moveTo(...target);
