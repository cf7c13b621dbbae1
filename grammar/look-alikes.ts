import type { Name, Statement } from "./tree.js";

/** The fields of the tree that hold a name which is being declared. */
const DECLARING = new Set(["name", "names", "parameters", "index"]);

/** The one declared name that Unicode takes for the same as this, such as the micro sign µ for the letter μ. */
export function declaredSpelling(declared: Iterable<string>): (name: string) => string {
  const spellings = new Map<string, string | undefined>();
  for (const name of new Set(declared)) {
    const plain = name.normalize("NFKC");
    spellings.set(plain, spellings.has(plain) ? undefined : name);
  }
  return (name) => spellings.get(name.normalize("NFKC")) ?? name;
}

/** Spells each name as the file declares it. Look-alikes that are both declared stay two names. */
export function unifyLookAlikes(
  statements: readonly Statement[],
  text: string,
  isBuiltIn: (name: string) => boolean,
): void {
  if (!/[^\0-\x7F]/.test(text) || text.normalize("NFKC") === text) return;
  const declared: string[] = [];
  const uses: { name: string }[] = [];
  const open: [part: object, declares: boolean][] = [[statements, false]];
  for (let next = open.pop(); next !== undefined; next = open.pop()) {
    const [part, declares] = next;
    if ((part as Name).kind === "name") {
      if (declares) declared.push((part as Name).name);
      else uses.push(part as Name);
      continue;
    }
    for (const [field, value] of Object.entries(part)) {
      if (typeof value === "object" && value !== null)
        open.push([value, Array.isArray(part) ? declares : DECLARING.has(field)]);
    }
  }
  const spellingOf = declaredSpelling(declared);
  for (const use of uses) if (!isBuiltIn(use.name)) use.name = spellingOf(use.name);
}
