import { hull } from "../../arithmetic/boxes.js";
import type { ReadonlyBox } from "../../proof/box-in-hand.js";
import type { PackedBox } from "../../types.js";

/** Each box is compared with each place, so beyond this many the rest become one. */
const MOST_PLACES = 1000;
/** Boxes are one place if on each side the gap between them is at most their widths, and this share of their size. */
const NEAR = 1e-6;

/** Joins lifted boxes that lie together into their hulls, the lowest first. */
export function joinIntoPlaces(boxes: readonly ReadonlyBox[]): PackedBox[] {
  let places: PackedBox[] = boxes.map((box) => box.slice());
  for (let count = Infinity; places.length < count;) {
    count = places.length;
    const joined: PackedBox[] = [];
    for (const box of places.sort((a, b) => a[a.length - 2] - b[b.length - 2] || 0)) {
      const place = joined.find((other) => areNear(box, other)) ?? joined[MOST_PLACES - 1];
      if (place) hull(place, box, place);
      else joined.push(box);
    }
    places = joined;
  }
  return places;
}

function areNear(a: ReadonlyBox, b: ReadonlyBox): boolean {
  for (let k = 0; k < a.length - 2; k += 2) {
    const distance = Math.max(a[k] - b[k + 1], b[k] - a[k + 1]);
    const size = Math.min(Math.abs(a[k]), Math.abs(b[k]));
    if (distance > Math.max(a[k + 1] - a[k], b[k + 1] - b[k]) + NEAR * size) return false;
  }
  return true;
}
