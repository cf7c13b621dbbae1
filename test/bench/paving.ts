// `eqnc pave` against IBEX at the same least width. Times are those of the whole process.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { PaveResult } from "eqnc/runtime";
import { printTable, secondsOnce } from "./measure.js";

const DISC = "Variables x in [-2, 2]; y in [-2, 2]; Constraints x^2 + y^2 <= 1; end\n";

/** The volume of the boxes that are not inner ones, in IBEX's format: see `ibexsolve --format`. */
function undecidedVolume(cov: Buffer): number {
  let at = 20;
  const integer = () => cov.readUInt32LE((at += 4) - 4);
  const real = () => cov.readDoubleLE((at += 8) - 8);
  const levels = integer() + 1;
  at += 8 * levels;
  const unknowns = integer();
  const volumes = Array.from({ length: integer() }, () =>
    Array.from({ length: unknowns }, () => -real() + real()).reduce((volume, side) => volume * side),
  );
  for (let inner = integer(); inner > 0; inner--) volumes[integer()] = 0;
  return volumes.reduce((sum, volume) => sum + volume, 0);
}

interface Options {
  minibex?: string;
  realpaver?: string;
  ibex?: string;
  quick: boolean;
}

export default async function ({ minibex, realpaver, ibex, quick }: Options) {
  const scratch = mkdtempSync(join(tmpdir(), "eqnc-bench-"));
  const [disc, cov] = ["disc.bch", "out.cov"].map((name) => join(scratch, name));
  writeFileSync(disc, DISC);
  const files = [disc, minibex && join(minibex, "exnewton.bch"), realpaver && join(realpaver, "Flower.bch")];
  const rows = files
    .filter((file) => file !== undefined)
    .flatMap((file) =>
      (quick ? ["0.005"] : ["0.005", "0.001"]).map((eps) => {
        let json = "";
        const args = ["dist/cli.cjs", "pave", file, "--eps", eps, "--json"];
        const seconds = secondsOnce(() => {
          json = execFileSync(process.execPath, args, { encoding: "utf8", maxBuffer: Infinity });
        });
        const { volume }: PaveResult = JSON.parse(json);
        const row = { file: basename(file, ".bch"), eps, seconds, undecided: volume[1] - volume[0] };
        if (!ibex) return row;
        rmSync(cov, { force: true });
        const theirs = secondsOnce(() => execFileSync(ibex, ["--eps-min", eps, "-o", cov, file]));
        return { ...row, "IBEX seconds": theirs, "IBEX undecided": undecidedVolume(readFileSync(cov)) };
      }),
    );
  rmSync(scratch, { recursive: true });
  printTable("Pavings, with the area that each leaves undecided", rows);
}
