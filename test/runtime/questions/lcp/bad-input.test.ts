import { expect, test } from "vitest";
import { InputError } from "../../../../runtime/input-error.js";
import * as lcp from "../../../../runtime/questions/lcp/index.js";

test.each(Object.entries(lcp))("%s says what it expects in place of a problem", (_, question: any) => {
  for (const problem of [undefined, null, 3, "M", [[1]], {}, { M: [[1]] }])
    expect(() => question(problem, [[0, 1]])).toThrow(InputError);
});
