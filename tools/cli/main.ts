#!/usr/bin/env node
import { CommanderError } from "commander";
import { reportError } from "./errors.js";
import { accessError } from "./files.js";
import { STANDARD_OUTPUT_NAME } from "./output.js";
import { createProgram } from "./program.js";
import { Exit } from "./status.js";

/** A reader that has seen enough, such as `head`, closes the pipe. That is no failure. */
function isClosedPipe({ code }: NodeJS.ErrnoException): boolean {
  return code === "EPIPE" || code === "ECONNRESET";
}

process.stdout.on("error", (error) => {
  if (!isClosedPipe(error)) process.exit(reportError(accessError(STANDARD_OUTPUT_NAME, "write", error)));
});
// The result can still be given, and only the status can tell that a message is lost.
process.stderr.on("error", (error) => {
  if (!isClosedPipe(error)) process.once("exit", () => (process.exitCode ||= Exit.badInput));
});

// The process ends by itself: `process.exit` would cut off what a slow pipe has not yet taken.
createProgram(process.argv[2])
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : Exit.badInput;
    else process.exitCode = reportError(error);
  });
