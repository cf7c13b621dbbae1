import { readColumns } from "../../grammar/data/columns.js";
import { textOfData } from "../../grammar/data/text.js";
import { DataError } from "../../grammar/data/types.js";
import type { DataColumn, DataSource } from "../../grammar/tree.js";
import { dataReader } from "../data-files.js";
import type { CompileOptions } from "../options.js";
import type { Evaluator } from "./evaluator.js";
import { fromOne, INVALID, Table, type Task, type Value } from "./values.js";

/** The arrays of `data` statements. */
export class Data {
  /** All that has been read, for the model's hash. */
  readonly numerals: string[][] = [];
  /** Undefined for a file at fault. */
  private readonly tables = new Map<DataSource, string[][] | undefined>();
  private readonly read: ReturnType<typeof dataReader>;

  constructor(
    private readonly evaluator: Evaluator,
    options: CompileOptions,
  ) {
    this.read = dataReader(options);
  }

  /** Each number is evaluated as if it were written in the column's place. */
  *column({ source, position, start, end }: DataColumn): Task {
    const { evaluator } = this;
    if (!this.tables.has(source)) this.tables.set(source, this.tableOf(source));
    const numerals = this.tables.get(source)?.[position];
    if (!numerals) return INVALID;
    const scope = evaluator.globalScope();
    const elements: Value[] = [];
    for (const numeral of numerals) {
      const size = yield evaluator.begin(
        { kind: "number", text: numeral.replace(/^[-+]/, ""), start, end },
        scope,
      );
      if (size === INVALID) return INVALID;
      elements.push(numeral[0] === "-" ? evaluator.scalars.negate(size, source) : size);
    }
    return new Table(fromOne([elements.length]), elements);
  }

  private tableOf(source: DataSource): string[][] | undefined {
    const { reporter } = this.evaluator;
    try {
      const { name, content } = this.read(source.path);
      const { numerals, remarks } = readColumns(textOfData(content, name), name, source.headings);
      for (const remark of remarks) reporter.warn(source, `${name}: ${remark}`);
      this.numerals.push(...numerals);
      return numerals;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      reporter.report(source, error.message);
      return undefined;
    }
  }
}
