// How the library and the worker threads reach their code under Node. They read the cache, and never write it.
import { existsSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { Parts } from "./parts.js";

/** Not so once a bundler has moved this code, or in a test runner's sandbox, whose arrays are of other classes. */
const isAtHome = existsSync(`${__dirname}/runtime.cjs`) && runInThisContext("Array") === Array;

export const parts = isAtHome ? new Parts(__dirname, require) : undefined;
