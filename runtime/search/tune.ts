export const T: Record<string, number> = {
  slices: 8, corners: 2, lpSkip: 0.01, wide: 1e3, zero: 0.5, ratio: 0.49, smearWidth: 0.5, threshold: 0.9, shave: 2, newton: 1, lp: 1, again: 0.8, gap: 1, first: 1, free: 3e5, memory: 16, kappa: 0.5, kN: 2, kL: 4, kS: 2, trial: 0.03, trialL: 0.1, trialS: 0.02, order: 1, reshave: 1, bits: 1.5, sthreshold: 0.9,
  ...JSON.parse((globalThis as any).process?.env.TUNE ?? "{}"),
};
(globalThis as any).T = T;
