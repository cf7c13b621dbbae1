// Judges searches of planted systems that are shared out, stopped and resumed.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { load } from "eqnc";
import type { SolveResult } from "eqnc/runtime";
import { SOLVE } from "../../runtime/questions/solve/question.js";
import { beginRun } from "../../runtime/search/run.js";
import { searchUnit } from "../../runtime/search/unit.js";
import { pacingFor } from "../../tools/cli/search/pacing.js";
import { TimeLimit } from "../../tools/cli/time-limit.js";
import { Coordinator } from "../../tools/parallel/coordinator.js";
import { Draw } from "../oracle/doubles.js";
import { drawPlantedSystem } from "./planted-systems.js";
import { judgeSearch } from "./planted.js";
import { Tally } from "./tally.js";

const COMMAND = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

/** Searches a model on so many threads, for about so many boxes. */
type Searcher = (
  text: string,
  threads: number,
  maxBoxes: number,
  resume?: SolveResult,
) => Promise<SolveResult>;

/** Each lane has a search of its own, as a thread has. Its slices are as short as can be, so that even a small search is shared. */
export const inLanes: Searcher = async (text, threads, maxBoxes, resume) => {
  const system = await load(text);
  const run = beginRun(SOLVE, system, { maxBoxes, resume });
  const coordinator = new Coordinator(run, {
    pacing: pacingFor(new TimeLimit(), system.variables.length, "json"),
  });
  const runLane = (): Promise<void> => {
    const search = SOLVE.open(system, run.settings);
    return coordinator.search.runLane({
      async searchSlice(tasks) {
        await nextTurn();
        return structuredClone(searchUnit(search, coordinator.unitOf(tasks, 1e-6, threads)));
      },
    });
  };
  return coordinator.resultOf(async () => void (await Promise.all(Array.from({ length: threads }, runLane))));
};

/** The built command, whose threads join in only after a fiftieth of a second. */
export const byCommand: Searcher = async (input, threads, maxBoxes, resume) => {
  const folder = mkdtempSync(join(tmpdir(), "eqnc-hunt-"));
  try {
    const args = [COMMAND, "solve", "-", "--json", `--threads=${threads}`, `--max-boxes=${30 * maxBoxes}`];
    if (resume) {
      writeFileSync(
        join(folder, "run.json"),
        JSON.stringify(resume, (_, x) => (x === Infinity || x === -Infinity ? String(x) : x)),
      );
      args.push("--resume", join(folder, "run.json"));
    }
    const { stdout, stderr } = spawnSync(process.execPath, args, {
      input,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    if (!stdout) throw new Error(stderr);
    return JSON.parse(stdout, (_, x) => (x === "Infinity" || x === "-Infinity" ? Number(x) : x));
  } finally {
    rmSync(folder, { recursive: true });
  }
};

/** The systems depend on the seeds, but how their boxes are shared also on the clock. */
export async function huntThreads(count: number, firstSeed: number, search: Searcher): Promise<Tally> {
  const tally = new Tally();
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const draw = new Draw(seed);
    const { text, worlds } = drawPlantedSystem(draw, {
      hard: true,
      large: search === byCommand || seed % 4 === 0,
    });
    let result: SolveResult | undefined;
    for (let run = 1; run <= 3 && !result?.finished; run++) {
      const context = `seed ${seed}, run ${run}:\n${text}`;
      try {
        result = await search(text, draw.integer(2, 4), draw.pick([10, 100, 300]), result);
      } catch (error) {
        tally.complain([`threw ${error}`], context);
        break;
      }
      tally.count(run > 1 ? "resumed searches" : "searches");
      tally.count("searches finished", +result.finished);
      for (const { status } of result.solutions) tally.count(`solve ${status}`);
      tally.complain(
        worlds.flatMap((zeros) => judgeSearch(result!, zeros)),
        context,
      );
    }
  }
  return tally;
}
