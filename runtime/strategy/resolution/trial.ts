// Below the fine width, a box is cut only on trial. That separates zeros that are very close, or very small.

/** How many boxes a trial may take, at first and after many failures. */
const LONGEST_TRIAL = 3200;
const SHORTEST_TRIAL = 100;

export interface CuttingTrial {
  /** The trial is over once fewer boxes than this are waiting; −1 while there is none. */
  waiting: number;
  /** How many more cuts it may make. It has failed if this is negative. */
  credit: number;
  length: number;
}

export function blankTrial(): CuttingTrial {
  return { waiting: -1, credit: 0, length: LONGEST_TRIAL };
}

/** Ends the trial unless the box in hand is one of its own, and tells which it was. */
export function continueTrial(trial: CuttingTrial, isFine: boolean, waiting: number): boolean {
  if (!isFine || waiting < trial.waiting) trial.waiting = -1;
  return trial.waiting >= 0;
}

/** Whether a fine box may be cut. It starts a trial if there is none. */
export function spendCut(trial: CuttingTrial, waiting: number, isBrief: boolean): boolean {
  if (trial.waiting < 0) {
    trial.length = trial.credit < 0 ? Math.max(trial.length / 2, SHORTEST_TRIAL) : LONGEST_TRIAL;
    trial.credit = isBrief ? SHORTEST_TRIAL : trial.length;
    trial.waiting = waiting;
  }
  return --trial.credit >= 0;
}

/** A box that is given up counts as many cuts. */
export function noteGivenUp(trial: CuttingTrial): void {
  trial.credit -= SHORTEST_TRIAL / 4;
}
