import { verifyGrids } from "../bench/grids.js";

// The built command must prove each grid with exact loads unique, narrowly and in under 1 GB.
const folder = process.argv[2];
if (folder === undefined) {
  console.error("usage: tsx test/checks/power-verify.ts FOLDER");
  process.exit(2);
}

const grids = verifyGrids(folder);
const failed = grids.filter((grid) => grid.status !== "unique" || grid.width > 1e-9 || grid["peak MB"] > 950);
for (const grid of failed) console.log(grid);
console.log(`${grids.length - failed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length > 0 || grids.length === 0 ? 1 : 0;
