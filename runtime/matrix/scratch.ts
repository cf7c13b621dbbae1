const KEPT_LENGTH = 16384;

/**
 * A supply of one work array of at least the length asked for, with any contents. A short one is kept, so
 * that small problems allocate nothing; a long one is left to the garbage collector.
 */
export function createScratch(): (length: number) => Float64Array {
  let kept = new Float64Array(0);
  return (length) => {
    if (length > KEPT_LENGTH) return new Float64Array(length);
    if (length > kept.length) kept = new Float64Array(length);
    return kept;
  };
}
