// What the core offers. In WebAssembly, each array and object here is an address.
import type { Int } from "../../arithmetic/lanes.js";
import { Engine } from "./engine.js";
import { Network } from "./network.js";

export function createDoubles(length: Int): Float64Array {
  return new Float64Array(length);
}

export function createInts(length: Int): Int32Array {
  return new Int32Array(length);
}

/** From a tape's parts. `operations` has, for each of the tape's, its kind, its number at the host and its cost. */
export function createEngine(
  unknowns: Int,
  inputs: Float64Array,
  operations: Int32Array,
  codes: Int32Array,
  start: Int32Array,
  operands: Int32Array,
  equations: Int32Array,
  conditions: Int32Array,
): Engine {
  const leaves = unknowns + (inputs.length >> 1);
  const network = new Network(unknowns, leaves, codes.length, operands.length, inputs, equations, conditions);
  network.connect(operations, codes, start, operands);
  return new Engine(network);
}

export function boxOf(engine: Engine): Float64Array {
  return engine.box;
}

export function figuresOf(engine: Engine): Float64Array {
  return engine.figures;
}

export function orderOf(engine: Engine): Int32Array {
  return engine.order;
}

export function scoresOf(engine: Engine): Float64Array {
  return engine.smear.score;
}

export function vertexOf(engine: Engine): Float64Array {
  return engine.vertex;
}

export function watch(engine: Engine, isWatched: boolean): void {
  engine.isWatched = isWatched;
}

export function hintCountOf(engine: Engine): Int {
  return engine.rule.count;
}

export function hintedOf(engine: Engine): Int32Array {
  return engine.rule.hinted;
}

export function hintsOf(engine: Engine): Float64Array {
  return engine.rule.hints;
}

/** Of the model that those hints are for. */
export function originalOf(engine: Engine, node: Int): Int {
  return engine.rule.model.original[node];
}

export function factorOf(engine: Engine, at: Int): Int {
  return engine.rule.model.factors[at];
}

export function propagate(engine: Engine, resumes: boolean): boolean {
  return engine.propagate(resumes);
}

export function shave(engine: Engine, count: Int, slices: Int): boolean {
  return engine.shave(count, slices);
}

export function prepareSecondOrder(engine: Engine): boolean {
  return engine.prepareSecondOrder();
}

export function stepNewton(engine: Engine, isSecondOrder: boolean): boolean {
  return engine.stepNewton(isSecondOrder);
}

export function relax(engine: Engine, isSecondOrder: boolean): boolean {
  return engine.relax(isSecondOrder);
}

export function project(engine: Engine): boolean {
  return engine.project();
}

export function descend(engine: Engine, isSecondOrder: boolean): boolean {
  return engine.descend(isSecondOrder);
}

export function measure(engine: Engine): void {
  engine.measure();
}
