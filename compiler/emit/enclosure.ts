import { overRows, type Bounds, type Column, type Columns, type Offsets } from "./columns.js";
import { operationCode } from "./imports.js";
import { productLines, scaleLines, squareLines, sumLines } from "./rounding.js";
import { isInlined, type OperationShape, type Shape, type SumShape } from "./shape.js";
import { code, joined, read, type Expression, type Statement } from "./syntax.js";

/** The body of the function that encloses a shape. */
export function enclosureBody(shape: Shape, { columns, width }: Columns): Statement[] {
  const writer = new EnclosureWriter(columns);
  writer.store(shape, columns[0].offsets);
  const loop = overRows(writer.lines, width);
  return writer.hasGuards ? ["let defined = true;", ...loop, "return defined;"] : [...loop, "return true;"];
}

function scratch(offset: number): Offsets {
  return [offset, offset + 1];
}

function stored([lo, hi]: Offsets): Bounds {
  return { lo: read("w", lo), hi: read("w", hi) };
}

class EnclosureWriter {
  readonly lines: Statement[] = [];
  hasGuards = false;
  private temporaries = 0;
  private readonly loaded = new Map<number, Bounds>();

  constructor(private readonly columns: readonly Column[]) {}

  store(shape: Shape, target: Offsets): void {
    if (shape.kind === "operation" && !isInlined(shape)) this.call(shape, target);
    else this.assign(target, this.bounds(shape));
  }

  private assign(target: Offsets, { lo, hi }: Bounds): void {
    this.lines.push(code`w[${target[0]}] = ${lo}; w[${target[1]}] = ${hi};`);
  }

  private bounds(shape: Shape): Bounds {
    if (shape.kind === "operand") return this.load(shape.column);
    if (shape.kind === "sum") return this.sum(shape);
    if (!isInlined(shape)) {
      this.call(shape, scratch(0));
      return this.declare(this.temporary(), stored(scratch(0)));
    }
    const args = shape.args.map((arg) => this.bounds(arg));
    const result = this.emit((r) =>
      args.length === 2 ? productLines(r, args[0], args[1]) : squareLines(r, args[0]),
    );
    const empty = args.filter((_, i) => shape.args[i].mayBeEmpty).map(({ lo }) => code`Number.isNaN(${lo})`);
    if (empty.length)
      this.lines.push(code`if (${joined(empty, " || ")}) ${result.lo} = ${result.hi} = Number.NaN;`);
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
      else
        total = subtract
          ? this.declare(this.temporary(), { lo: code`-${term.hi}`, hi: code`-${term.lo}` })
          : term;
    }
    return total!;
  }

  /** Doubles cross a call through the workspace, or V8 would box them. */
  private call(shape: OperationShape, target: Offsets): void {
    // All arguments are computed before any is put in the scratch space, which their own calls use.
    const computed = shape.args.map((arg) => (arg.kind === "operand" ? undefined : this.bounds(arg)));
    const args = shape.args.map((arg, i): Expression => {
      if (arg.kind === "operand") return this.columns[arg.column].offsets[0];
      this.assign(scratch(2 + 2 * i), computed[i]!);
      return 2 + 2 * i;
    });
    this.hasGuards ||= shape.guarded;
    const call = code`${operationCode(shape.name)}.enclose(w, ${target[0]}, ${joined(args, ", ")})`;
    this.lines.push(shape.guarded ? code`if (!${call}) defined = false;` : code`${call};`);
  }

  private load(column: number, isPoint = false): Bounds {
    const { name, offsets, literal } = this.columns[column];
    if (literal) return { lo: literal[0], hi: literal[1] };
    if (isPoint) {
      this.lines.push(code`const ${name}Value = ${stored(offsets).lo};`);
      return { lo: `${name}Value`, hi: `${name}Value` };
    }
    if (!this.loaded.has(column))
      this.loaded.set(column, this.declare({ lo: `${name}Lo`, hi: `${name}Hi` }, stored(offsets)));
    return this.loaded.get(column)!;
  }

  private declare(names: Bounds, { lo, hi }: Bounds): Bounds {
    this.lines.push(code`const ${names.lo} = ${lo}, ${names.hi} = ${hi};`);
    return names;
  }

  private emit(lines: (result: Bounds) => Statement[]): Bounds {
    const result = this.temporary();
    this.lines.push(...lines(result));
    return result;
  }

  private temporary(): Bounds {
    this.temporaries++;
    return { lo: `lo${this.temporaries}`, hi: `hi${this.temporaries}` };
  }
}
