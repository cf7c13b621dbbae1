import { Piscina } from "piscina";
import type { UnitResult, WorkUnit } from "../../runtime/search/unit.js";
import type { SharedSearch } from "./shared-search.js";
import type { WorkerData } from "./worker.js";

/** Adds a lane to the search for each worker, as soon as that worker is ready. Resolves when all have ended. */
export async function runWorkers(
  search: SharedSearch,
  count: number,
  workerData: WorkerData,
  unitOf: (boxes: WorkUnit["pending"]) => WorkUnit,
  inTime: (slice: Promise<UnitResult>) => Promise<UnitResult | undefined>,
): Promise<void> {
  const pool = new Piscina<WorkUnit, UnitResult>({
    filename: new URL("./worker.js", import.meta.url).href,
    minThreads: count,
    maxThreads: count,
    workerData,
  });
  const runLane = async (): Promise<void> => {
    // An empty slice comes back once the worker has loaded the system. Until then it holds no boxes.
    await Promise.race([pool.run(unitOf([])), search.over]);
    await search.runLane((boxes) => inTime(pool.run(unitOf(boxes))));
  };
  try {
    await Promise.all(Array.from({ length: count }, runLane));
  } finally {
    await pool.destroy();
  }
}
