// Sets of nodes, 32 to a word. In a long chain nearly all words are empty, so those are skipped four at a time.
import type { Int } from "../../arithmetic/lanes.js";

/** The first word from this one on that is not empty, or `words`. @inline */
export function nextWord(set: Int32Array, word: Int, words: Int): Int {
  while (word + 3 < words && (set[word] | set[word + 1] | set[word + 2] | set[word + 3]) === 0) word += 4;
  while (word < words && set[word] === 0) word++;
  return word;
}

/** The last word up to this one that is not empty, or −1. @inline */
export function previousWord(set: Int32Array, word: Int): Int {
  while (word >= 3 && (set[word] | set[word - 1] | set[word - 2] | set[word - 3]) === 0) word -= 4;
  while (word >= 0 && set[word] === 0) word--;
  return word;
}
