import { distance } from "fastest-levenshtein";

/** A hint that names the candidate nearest to a misspelt word, if any is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 100) return undefined;
  const plain = fold(word);
  let nearest: string | undefined;
  let least = Math.min(word.length, Math.max(1, Math.floor(word.length / 3)) + 1);
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > least) continue;
    const edits = editsBetween(plain, fold(candidate));
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest === undefined ? undefined : `did you mean '${nearest}'?`;
}

/** Case and variant letters make no difference. */
function fold(word: string): string {
  return word.normalize("NFKC").toLowerCase();
}

/** Swapped letters are the likeliest slip, and count as less than one edit. */
function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  const sorted = (word: string): string => [...word].sort().join("");
  return edits === 2 && a.length === b.length && sorted(a) === sorted(b) ? 0.9 : edits;
}
