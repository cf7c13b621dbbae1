export const T: Record<string, number> = {
  slices: 8,
  corners: 2,
  lpSkip: 0.01,
  ...JSON.parse((globalThis as any).process?.env.TUNE ?? "{}"),
};
