import { exponentPosition } from "../graph/operations.js";
import type { OperationShape, Shape, SumShape } from "../passes/shape.js";
import { overRows, type Bounds, type Column, type Columns } from "./columns.js";
import { productLines, scaleLines, squareLines, sumLines } from "./rounding.js";

/** The body of the function that encloses a shape. It adds the runtime functions that it calls to `imports`. */
export function enclosureBody(shape: Shape, { columns, width }: Columns, imports: Set<string>): string[] {
  const writer = new EnclosureWriter(columns, imports);
  writer.store(shape, columns[0]);
  const loop = overRows(writer.lines, width);
  return writer.checks ? ["let defined = true;", ...loop, "return defined;"] : [...loop, "return true;"];
}

function isCall(shape: Shape): shape is OperationShape {
  return shape.kind !== "operand" && shape.kind !== "sum" && shape.kind !== "mul" && shape.kind !== "sqr";
}

function scratch(offset: number): Column {
  return { name: "", offset: String(offset), stored: { lo: `w[${offset}]`, hi: `w[${offset + 1}]` } };
}

class EnclosureWriter {
  readonly lines: string[] = [];
  checks = false;
  private temporaries = 0;
  private readonly loaded = new Map<number, Bounds>();

  constructor(
    private readonly columns: readonly Column[],
    private readonly imports: Set<string>,
  ) {}

  store(shape: Shape, target: Column): void {
    if (isCall(shape)) this.call(shape, target);
    else this.assign(target, this.bounds(shape));
  }

  private assign({ stored }: Column, { lo, hi }: Bounds): void {
    this.lines.push(`${stored.lo} = ${lo}; ${stored.hi} = ${hi};`);
  }

  private bounds(shape: Shape): Bounds {
    if (shape.kind === "operand") return this.load(shape.column);
    if (shape.kind === "sum") return this.sum(shape);
    if (shape.kind !== "mul" && shape.kind !== "sqr") {
      this.call(shape, scratch(0));
      return this.declare(this.temporary(), scratch(0).stored);
    }
    const args = shape.args.map((arg) => this.bounds(arg));
    const result = this.temporary();
    this.lines.push(
      ...(shape.kind === "mul" ? productLines(result, args[0], args[1]) : squareLines(result, args[0])),
    );
    const empty = args.filter((_, i) => shape.args[i].mayBeEmpty).map(({ lo }) => `Number.isNaN(${lo})`);
    if (empty.length) this.lines.push(`if (${empty.join(" || ")}) ${result.lo} = ${result.hi} = Number.NaN;`);
    return result;
  }

  private sum({ terms }: SumShape): Bounds {
    let total: Bounds | undefined;
    for (const { negative, factor, shape } of terms) {
      let term = this.bounds(shape);
      if (factor) {
        const coefficient = this.load(factor.column, factor.exact);
        term = this.emit((result) => scaleLines(result, term, coefficient, negative));
      }
      const subtract = negative && !factor;
      const before = total;
      if (before) total = this.emit((result) => sumLines(result, before, term, subtract));
      else total = subtract ? this.declare(this.temporary(), { lo: `-${term.hi}`, hi: `-${term.lo}` }) : term;
    }
    return total!;
  }

  /** Doubles cross a call through the workspace, or V8 would box them. */
  private call(shape: OperationShape, target: Column): void {
    // All arguments are computed before any is put in the scratch space, which their own calls use.
    const computed = shape.args.map((arg) => (arg.kind === "operand" ? undefined : this.bounds(arg)));
    const args = shape.args.map((arg, i) => {
      if (arg.kind !== "operand") {
        this.assign(scratch(2 + 2 * i), computed[i]!);
        return 2 + 2 * i;
      }
      const { offset, literal, stored } = this.columns[arg.column];
      return i === exponentPosition(shape.kind) ? (literal?.lo ?? `${stored.lo}!`) : offset;
    });
    this.imports.add(`$${shape.kind}`);
    this.checks ||= shape.checked;
    const call = `$${shape.kind}(w, ${target.offset}, ${args.join(", ")})`;
    this.lines.push(shape.checked ? `if (!${call}) defined = false;` : `${call};`);
  }

  private load(column: number, isPoint = false): Bounds {
    const { name, stored, literal } = this.columns[column];
    if (literal) return literal;
    if (isPoint) {
      this.lines.push(`const ${name}Value = ${stored.lo}!;`);
      return { lo: `${name}Value`, hi: `${name}Value` };
    }
    if (!this.loaded.has(column))
      this.loaded.set(column, this.declare({ lo: `${name}Lo`, hi: `${name}Hi` }, stored));
    return this.loaded.get(column)!;
  }

  private declare(names: Bounds, { lo, hi }: Bounds): Bounds {
    const present = lo.endsWith("]") ? "!" : "";
    this.lines.push(`const ${names.lo} = ${lo}${present}, ${names.hi} = ${hi}${present};`);
    return names;
  }

  private emit(lines: (result: Bounds) => string[]): Bounds {
    const result = this.temporary();
    this.lines.push(...lines(result));
    return result;
  }

  private temporary(): Bounds {
    this.temporaries++;
    return { lo: `lo${this.temporaries}`, hi: `hi${this.temporaries}` };
  }
}
