import { type LcpVerdict, solveLcp } from "../../../runtime/questions/lcp/index.js";
import { InputError } from "../../../runtime/input-error.js";
import { readLcp } from "../../../grammar/data/read.js";
import type { TableOptions } from "../../../grammar/data/types.js";
import { aboutFile, displayName, readBytes } from "../files.js";
import type { SourceFlags } from "../flags.js";
import { print } from "../output.js";
import { readAt } from "../point.js";
import { reportVerdict } from "../report/verdict.js";
import type { Exit } from "../status.js";

interface LcpFlags extends Pick<SourceFlags, "set">, TableOptions {
  at?: string;
  radius?: number;
  timeout?: number;
  global?: boolean;
  json?: boolean;
}

const WHY_ALONE = {
  "H-matrix": "M is an H-matrix with a positive diagonal",
  "positive definite": "M is positive definite",
  "exhaustive search": "a search in exact arithmetic found no other",
} satisfies Record<NonNullable<LcpVerdict["globallyUnique"]>, string>;

export async function run(paths: string[], flags: LcpFlags): Promise<Exit> {
  const { radius, timeout, global, json } = flags;
  if (paths.length > 2)
    throw new InputError(`lcp takes one file with M and q, or one for each, but got ${paths.length}`);
  if (radius !== undefined && flags.at === undefined)
    throw new InputError("--radius needs a centre; give --at too");
  const [name] = Object.keys(flags.set ?? {});
  if (name !== undefined) throw new InputError(`--set ${name}: a data file has no constants or parameters`);

  const files = [];
  for (const path of paths) files.push({ name: displayName(path), bytes: await readBytes(path) });
  const lcp = readLcp(files[0], files[1], flags);
  const at = flags.at === undefined ? undefined : await readAt(flags.at, lcp.q.length, flags);
  const verdict = await aboutFile(paths[0], () => solveLcp(lcp, { at, radius, timeout, global }));
  const exit = reportVerdict(
    verdict,
    Array.from(lcp.q, (_, i) => `x[${i + 1}]`),
    json,
  );
  if (verdict.globallyUnique && !json)
    print(`It is the only solution anywhere: ${WHY_ALONE[verdict.globallyUnique]}.`);
  return exit;
}
