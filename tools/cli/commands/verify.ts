import { verify } from "../../../runtime/questions/verify/verify.js";
import type { Enclosure, Method } from "../../../runtime/types.js";
import type { TableOptions } from "../../../grammar/data/types.js";
import { aboutFile } from "../files.js";
import type { SourceFlags } from "../flags.js";
import { loadSystem } from "../load-system.js";
import { print } from "../output.js";
import { readAt } from "../point.js";
import { reportVerdict } from "../report/verdict.js";
import type { Exit } from "../status.js";

interface VerifyFlags extends SourceFlags, TableOptions {
  at: string;
  radius?: number;
  method: Method;
  enclosure?: Enclosure;
  json?: boolean;
}

export async function run(file: string, flags: VerifyFlags): Promise<Exit> {
  const { at, radius, method, enclosure, json } = flags;
  const system = await loadSystem(file, flags);
  const point = await readAt(at, system.pattern.columns, flags);
  const verdict = await aboutFile(file, () => verify(system, point, { radius, method, enclosure }));
  const exit = reportVerdict(verdict, json ? [] : system.variables, json);
  if (!json && verdict.outside) print("  outside: it lies outside the declared box");
  else if (!json && verdict.boundary)
    print("  boundary: it may lie outside the declared box, or just outside a side condition");
  return exit;
}
