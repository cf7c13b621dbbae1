// Slopes against derivatives over a folder of Minibex files. Nothing here is timed, so every run gives the same table.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "../../compiler/index.js";
import { isSquare } from "../../runtime/questions/compare/compare.js";
import { searchWith } from "../../runtime/questions/compare/cost.js";
import { enclose } from "../../runtime/questions/compare/enclosures.js";
import { ratioOf, summarise } from "../../runtime/questions/compare/ratios.js";
import { readRegion } from "../../runtime/questions/compare/region.js";
import { printTable } from "./measure.js";

const ENCLOSURES = ["derivative", "slope"] as const;

export default async function ({ minibex, quick }: { minibex?: string; quick: boolean }) {
  if (!minibex) return console.log("\ncompare: give --minibex FOLDER");
  const rows = [];
  for (const file of readdirSync(minibex)
    .filter((name) => /\.(bch|mbx)$/.test(name))
    .sort()) {
    const system = await load(readFileSync(join(minibex, file), "utf8"), { file });
    const n = system.variables.length;
    const [derivative, slope] = ENCLOSURES.map((kind) => enclose(system, readRegion(system, {}), kind));
    const ratios = (part: "entries" | "range") =>
      summarise(slope[part].map((interval, k) => ratioOf(interval, derivative[part][k])));
    const maxBoxes = (n <= 10 ? 100_000 : n <= 20 ? 20_000 : 100) / (quick ? 100 : 1);
    const [first, second] = ENCLOSURES.map((kind) => {
      if (!isSquare(system)) return "not square";
      const { finished, boxes } = searchWith(system, kind, { maxBoxes }).cost;
      return finished ? boxes : `> ${boxes}`;
    });
    rows.push({
      system: file.replace(/\.\w+$/, ""),
      unknowns: n,
      "matrix ratio": ratios("entries").mean?.toFixed(2) ?? "–",
      "range ratio": ratios("range").mean?.toFixed(2) ?? "–",
      "boxes, derivative": first,
      "boxes, slope": second,
    });
  }
  printTable("Slope against derivative enclosures on the declared box", rows);
}
