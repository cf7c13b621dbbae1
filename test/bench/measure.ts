/** The time of one call, warm-up included. */
export function secondsOnce(run: () => unknown): number {
  const start = performance.now();
  run();
  return (performance.now() - start) / 1000;
}

/** The steady time of one call: the best of five batches, after a warm-up. */
export function secondsPerCall(run: () => unknown, batchSeconds = 0.1): number {
  const batch = (calls: number) =>
    secondsOnce(() => {
      for (let i = 0; i < calls; i++) run();
    });
  let calls = 1;
  while (batch(calls) < batchSeconds) calls *= 2;
  return Math.min(...Array.from({ length: 5 }, () => batch(calls))) / calls;
}

/** Prints a Markdown table, with numbers to three digits. */
export function printTable(title: string, rows: Record<string, string | number>[]): void {
  const show = (cell: string | number | undefined) =>
    typeof cell === "number" && !Number.isInteger(cell)
      ? String(Number(cell.toPrecision(3)))
      : String(cell ?? "");
  const heads = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const cells = [heads, ...rows.map((row) => heads.map((head) => show(row[head])))];
  const widths = heads.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  cells.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  console.log(`\n${title}\n`);
  for (const row of cells)
    console.log(`| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`);
}
