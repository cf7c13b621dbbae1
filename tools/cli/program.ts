import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { addTableFlags } from "./table-flags.js";
import {
  countUpTo,
  formatOption,
  fullOption,
  jsonOption,
  nonNegativeNumber,
  setOption,
  timeoutOption,
} from "./flags.js";
import { colours, wantsColour, writeOutput } from "./output.js";
import { protectInputs } from "./protect-inputs.js";
import type { Exit } from "./status.js";

const MOST_THREADS = 256;

/** A command's code is loaded only when it runs, so that each starts quickly. */
function lazily<Argument, Flags>(
  load: () => Promise<{ run(argument: Argument, flags: Flags): Promise<Exit> }>,
): (argument: Argument, flags: Flags) => Promise<void> {
  return async (argument, flags) => {
    process.exitCode = await (await load()).run(argument, flags);
  };
}

/** Every argument is an input, and a flag that names a file belongs here. `compile` adds the files that it finds. */
function protectNamedFiles(command: Command): void {
  const { at, resume, html } = command.opts<Record<string, string | undefined>>();
  const given = (...paths: (string | undefined)[]): string[] => paths.filter((path) => path !== undefined);
  protectInputs([...command.args, ...given(at, resume)], given(html));
}

function examples(...lines: string[]): string {
  return `\n${colours.bold("Examples:")}\n${lines.map((line) => `  eqnc ${line}`).join("\n")}`;
}

function methodOption(): Option {
  return new Option("--method <method>", "the operator")
    .choices(["auto", "newton", "krawczyk", "kn"])
    .default("auto");
}

function enclosureOption(): Option {
  return new Option("--enclosure <kind>", "what the operator is built on").choices(["derivative", "slope"]);
}

function atOption(): Option {
  return new Option("--at <point>", "numbers with commas between, one number for all, or a file of numbers");
}

function radiusOption(description: string): Option {
  return new Option("--radius <r>", description).argParser(nonNegativeNumber);
}

function addCompile(program: Command): void {
  program
    .command("compile")
    .description("turn equation files into TypeScript modules")
    .argument("<files...>", "files, folders or globs; - reads standard input and prints the module")
    .option("-o, --out-dir <folder>", "where to write (default: beside each file)")
    .addOption(
      new Option("--emit <kind>", "name.ts; name.js with name.d.ts; or name.d.eqn.ts, for a direct import")
        .choices(["ts", "js", "types"])
        .default("ts"),
    )
    .option("-w, --watch", "compile again whenever a file changes")
    .addOption(new Option("--check", "write nothing, and fail if an output is stale").conflicts("watch"))
    .option("--second-derivatives", "derive them too, for Kantorovich's test")
    .addOption(setOption())
    .addOption(formatOption())
    .addHelpText(
      "after",
      examples("compile model.eqn", 'compile "src/**/*.eqn" -o generated --watch', "compile src --check"),
    )
    .action(lazily(() => import("./commands/compile.js")));
}

function addSolve(program: Command): void {
  program
    .command("solve")
    .description("find and prove every solution in the declared box")
    .argument("<file>", "an equation file, or - for standard input")
    .addOption(methodOption())
    .addOption(enclosureOption())
    .addOption(timeoutOption())
    .option("--max-boxes <n>", "stop after this many boxes", countUpTo(Infinity))
    .option("--threads <n>", "share the search among this many threads", countUpTo(MOST_THREADS), 1)
    .option("--resume <file>", "go on from the --json output of an unfinished run")
    .option("--trace", "print each iterate to standard error, on one thread")
    .addOption(setOption())
    .addOption(formatOption())
    .addOption(jsonOption())
    .addOption(fullOption())
    .addHelpText(
      "after",
      examples(
        "solve circle.eqn",
        "solve model.eqn --set n=100 --timeout 60 --json > run.json",
        "solve model.eqn --set n=100 --resume run.json --threads 4",
      ),
    )
    .hook("preAction", async () => (await import("./search/warm-up.js")).shortenOptimiserQueue())
    .action(lazily(() => import("./commands/solve.js")));
}

function addVerify(program: Command): void {
  addTableFlags(program.command("verify"))
    .description("prove a solution near an approximate one")
    .argument("<file>", "an equation file, or - for standard input")
    .addOption(atOption().makeOptionMandatory())
    .addOption(radiusOption("decide the very box of this radius about the point"))
    .addOption(methodOption())
    .addOption(enclosureOption())
    .addOption(timeoutOption())
    .addOption(setOption())
    .addOption(formatOption())
    .addOption(jsonOption())
    .addOption(fullOption())
    .addHelpText(
      "after",
      examples(
        "verify circle.eqn --at -0.8,0.6",
        "verify circle.eqn --at 0.78,0.62 --radius 0.01",
        "verify model.eqn --set n=100000 --at 0",
      ),
    )
    .action(lazily(() => import("./commands/verify.js")));
}

function addLcp(program: Command): void {
  addTableFlags(program.command("lcp"))
    .description("prove a solution of a linear complementarity problem, or that it has none")
    .argument(
      "<files...>",
      "M and q in one file or two: JSON, CSV, Matrix Market or .npy; - for standard input",
    )
    .addOption(atOption())
    .addOption(radiusOption("decide the very box of this radius about the point"))
    .addOption(timeoutOption())
    .option("--global", "try hard to prove that there is no other solution anywhere")
    .option("--no-global", "do not try that at all")
    .addOption(setOption().hideHelp())
    .addOption(jsonOption())
    .addOption(fullOption())
    .addHelpText(
      "after",
      examples("lcp contact.json", "lcp M.mtx q.npy --json", "lcp table.csv --at 1.3,2.3 --radius 0.1"),
    )
    .action(lazily(() => import("./commands/lcp.js")));
}

function addCompare(program: Command): void {
  addTableFlags(program.command("compare"))
    .description("show what slopes gain over derivatives, and what they cost")
    .argument("<file>", "an equation file, or - for standard input")
    .addOption(atOption())
    .addOption(radiusOption("compare on the box of this radius about the point, not the declared box"))
    .addOption(
      new Option("--preconditioner <at>", "Krawczyk's C inverts f′ at the centre, or each matrix's midpoint")
        .choices(["centre", "midpoint"])
        .default("centre"),
    )
    .option("--sweep <name=from..to>", "find the values of a constant or parameter at which each test passes")
    .addOption(
      timeoutOption("end the whole command after this long; 0 skips the searches, and sets no limit"),
    )
    .option("--max-boxes <n>", "for each of the two searches", countUpTo(Infinity))
    .option("--html <file>", "also write a page with plots")
    .addOption(setOption())
    .addOption(formatOption())
    .addOption(jsonOption())
    .addHelpText(
      "after",
      examples(
        "compare circle.eqn",
        "compare circle.eqn --at 0.8,0.6 --radius 0.3 --html circle.html",
        "compare neumaier-shen.eqn --sweep a=0..1",
      ),
    )
    .action(lazily(() => import("./commands/compare.js")));
}

/** The commands and their flags. Nothing heavy is imported here: `eqnc --help` loads no more than this. */
export function createProgram(): Command {
  const program = new Command("eqnc")
    .description(
      "Compiles equation files to TypeScript with verified enclosures, and solves them with proofs.",
    )
    .version(manifest.version)
    .exitOverride()
    .hook("preAction", (_, command) => protectNamedFiles(command))
    .showHelpAfterError("(--help lists the options)")
    .configureHelp({
      styleTitle: colours.bold,
      styleSubcommandText: colours.cyan,
      styleOptionText: colours.cyan,
    })
    .configureOutput({
      writeOut: writeOutput,
      getOutHasColors: () => wantsColour(process.stdout),
      getErrHasColors: () => wantsColour(process.stderr),
    })
    .addHelpText(
      "after",
      examples(
        "compile model.eqn -o generated",
        "solve circle.eqn",
        "verify circle.eqn --at 0.8,0.6",
        "compare circle.eqn --at 0.8,0.6 --radius 0.1",
        "lcp contact.json",
      ) + "\n\nExit status: 0 when all is decided, 1 when something is undecided or stale, 2 for bad input.",
    );
  addCompile(program);
  addSolve(program);
  addVerify(program);
  addCompare(program);
  addLcp(program);
  return program;
}
