import type { Progress } from "../../../runtime/search/question.js";
import { counted } from "../output.js";

const QUIET_SECONDS = 0.5;
const ERASE_LINE = "\r\x1b[K";

/** Rounded down, so that an unfinished search never shows 100%. */
export function formatDecided({ decided }: Progress): string {
  return `${(Math.min(999, Math.floor(decided * 1000)) / 10).toFixed(1)}% decided`;
}

export function describeSolving(progress: Progress): string[] {
  return [formatDecided(progress), counted(progress.solutions, "solution")];
}

export interface ProgressLine {
  show(progress: Progress): void;
  erase(): void;
}

/** One line on a terminal, redrawn in place. A short search shows none. */
export function progressLine(
  terminal: { write(text: string): unknown; readonly columns?: number },
  describe: (progress: Progress) => string[],
): ProgressLine {
  let shown = false;
  return {
    show(progress) {
      if (progress.seconds < QUIET_SECONDS) return;
      const parts = [
        ...describe(progress),
        `${counted(Math.round(progress.boxes / progress.seconds), "box", "boxes")}/s`,
        `${Math.floor(progress.seconds)} s`,
      ];
      terminal.write(ERASE_LINE + parts.join(" · ").slice(0, (terminal.columns || 80) - 1));
      shown = true;
    },
    erase() {
      if (shown) terminal.write(ERASE_LINE);
    },
  };
}
