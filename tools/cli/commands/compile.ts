import { resolve } from "node:path";
import { compile } from "../../../compiler/compile.js";
import type { Compiled } from "../../../compiler/options.js";
import { InputError } from "../../../runtime/input-error.js";
import { readData } from "../../plugins/source.js";
import { expand, type Input, rootOf } from "../compile/inputs.js";
import { type Emit, type Output, outputsOf, standingOf } from "../compile/outputs.js";
import { reportError, warningPrinter } from "../errors.js";
import { displayName, readText } from "../files.js";
import type { SourceFlags } from "../flags.js";
import { note, noteColours, writeOutput } from "../output.js";
import { protectInputs, readProtectedData } from "../protect-inputs.js";
import { Exit } from "../status.js";
import { writeAtomically } from "../write.js";

interface CompileFlags extends SourceFlags {
  outDir?: string;
  emit: Emit;
  watch?: boolean;
  check?: boolean;
  secondDerivatives?: boolean;
}

interface Job {
  input: Input;
  outputs: Output[];
}

export async function run(files: string[], flags: CompileFlags): Promise<Exit> {
  if (files.includes("-")) return compileStandardInput(files, flags);
  if (flags.watch) return watchFiles(files, flags);
  let status: Exit = Exit.decided;
  for (const job of await planJobs(files, flags)) {
    const outcome = await readText(job.input.path)
      .then((text) => runJob(job, text, flags))
      .catch(reportError);
    if (outcome > status) status = outcome;
  }
  return status;
}

async function compileStandardInput(files: string[], flags: CompileFlags): Promise<Exit> {
  if (files.length > 1 || flags.outDir !== undefined || flags.watch || flags.check)
    throw new InputError(
      "- prints one module to standard output: it takes no other file, -o, --watch or --check",
    );
  const [{ form }] = outputsOf({ path: "-", relative: "-" }, flags.emit, undefined);
  writeOutput(compileText("-", await readText("-"), flags)[form]);
  return Exit.decided;
}

async function watchFiles(files: string[], flags: CompileFlags): Promise<Exit> {
  const { watchRoots } = await import("../compile/watch.js");
  /** For each model, the text and the data of its last good compilation. */
  const compiled = new Map<string, { text: string; data: Map<string, Uint8Array> }>();
  const runIfChanged = async (job: Job, follow: (path: string) => void): Promise<void> => {
    const text = await readText(job.input.path);
    const last = compiled.get(job.input.path);
    if (last?.text === text && [...last.data].every(([path, bytes]) => stillHolds(path, bytes))) return;
    compiled.delete(job.input.path);
    const data = new Map<string, Uint8Array>();
    await runJob(job, text, flags, (path) => {
      follow(path);
      return data.set(path, readProtectedData(path)).get(path)!;
    });
    compiled.set(job.input.path, { text, data });
  };
  await watchRoots(files.map(rootOf), async (follow) => {
    for (const job of await planJobs(files, flags)) await runIfChanged(job, follow).catch(reportError);
    note(noteColours.dim("Watching for changes. Ctrl-C stops."));
  });
  return Exit.decided;
}

function stillHolds(path: string, bytes: Uint8Array): boolean {
  try {
    return Buffer.compare(readData(path), bytes) === 0;
  } catch {
    return false;
  }
}

/** One job for each file, however often it is named. */
async function planJobs(files: string[], { emit, outDir, watch, check }: CompileFlags): Promise<Job[]> {
  const jobs = new Map<string, Job>();
  const writers = new Map<string, string>();
  for (const argument of files) {
    const inputs = await expand(argument);
    if (inputs.length === 0 && !watch)
      throw new InputError(`${argument}: no .eqn, .bch or .mbx file is found`);
    for (const input of inputs) {
      if (jobs.has(resolve(input.path))) continue;
      const outputs = outputsOf(input, emit, outDir);
      // On Windows and macOS, names that differ only in case are one file.
      const target = resolve(outputs[0].path).toLowerCase();
      const other = writers.get(target);
      if (other !== undefined)
        throw new InputError(`${input.path}: both this file and ${other} would become ${outputs[0].path}`);
      writers.set(target, input.path);
      jobs.set(resolve(input.path), { input, outputs });
    }
  }
  const planned = [...jobs.values()];
  const written = check ? [] : planned.flatMap(({ outputs }) => outputs.map(({ path }) => path));
  protectInputs(
    planned.map(({ input }) => input.path),
    written,
  );
  return planned;
}

function compileText(
  path: string,
  text: string,
  { set, format, secondDerivatives }: CompileFlags,
  readFile = readProtectedData,
): Compiled {
  return compile(text, {
    file: displayName(path),
    set,
    format,
    secondDerivatives,
    readFile,
    onWarning: warningPrinter(),
  });
}

/** Nothing is written until the file has compiled and every one of its outputs may be replaced. */
async function runJob(
  { input, outputs }: Job,
  text: string,
  flags: CompileFlags,
  readFile?: typeof readData,
): Promise<Exit> {
  const compiled = compileText(input.path, text, flags, readFile);
  const outdated: Output[] = [];
  for (const output of outputs) {
    const standing = await standingOf(output.path, compiled[output.form]);
    if (standing === "current") continue;
    outdated.push(output);
    if (flags.check)
      note(`${output.path}: ${standing === "missing" ? "missing" : "stale"}; compile ${input.path} again`);
    else if (standing === "foreign")
      throw new InputError(
        `${output.path}: eqnc did not generate this file, and will not overwrite it; move it, or use -o`,
      );
  }
  if (flags.check) return outdated.length > 0 ? Exit.undecided : Exit.decided;
  await writeAtomically(outdated.map(({ path, form }) => ({ path, text: compiled[form] })));
  for (const { path } of outdated) note(`${input.path} → ${path}`);
  if (outdated.length === 0) note(noteColours.dim(`${outputs[0].path} is up to date`));
  return Exit.decided;
}
