import type { Family } from "./program.js";

export function lengthOf([first, last]: readonly [number, number]): number {
  return Math.max(0, last - first + 1);
}

export function memberCount(families: readonly Family[]): number {
  return families.reduce(
    (count, { ranges }) => count + ranges.reduce((size, range) => size * lengthOf(range), 1),
    0,
  );
}

/** The members that are angles, ascending. */
export function anglesOf(families: readonly Family[]): number[] {
  const angles: number[] = [];
  let first = 0;
  for (const family of families) {
    const end = first + memberCount([family]);
    if (family.angle) for (let j = first; j < end; j++) angles.push(j);
    first = end;
  }
  return angles;
}

/** Such as `x`, `u[1,1]`, `u[1,2]`. */
export function memberNames(families: readonly Family[]): string[] {
  return families.flatMap((family) =>
    Array.from({ length: memberCount([family]) }, (_, i) => memberName(family, i)),
  );
}

/** The indices of the member at a position. */
export function indicesAt(position: number, ranges: Family["ranges"]): number[] {
  const indices = new Array<number>(ranges.length);
  for (let i = ranges.length - 1; i >= 0; i--) {
    indices[i] = ranges[i][0] + (position % lengthOf(ranges[i]));
    position = Math.floor(position / lengthOf(ranges[i]));
  }
  return indices;
}

export function memberName({ name, ranges }: Family, position: number): string {
  // A join makes a flat string, which takes less memory than a concatenation.
  return ranges.length ? [name, "[", indicesAt(position, ranges).join(), "]"].join("") : name;
}

/** The members under their families' names, as nested arrays. */
export function nestMembers<Member>(
  families: readonly Family[],
  members: readonly Member[],
): Record<string, unknown> {
  let next = 0;
  const nest = (ranges: Family["ranges"]): unknown =>
    ranges.length
      ? Array.from({ length: lengthOf(ranges[0]) }, () => nest(ranges.slice(1)))
      : members[next++];
  return Object.fromEntries(families.map(({ name, ranges }) => [name, nest(ranges)]));
}
