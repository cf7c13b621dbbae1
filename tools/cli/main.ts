#!/usr/bin/env node
import { CommanderError } from "commander";
import { reportError } from "./errors.js";
import { createProgram } from "./program.js";
import { Exit } from "./status.js";

// A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exit(reportError(error));
  });
}

// The process ends by itself: `process.exit` would cut off what a slow pipe has not yet taken.
createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : Exit.badInput;
    else process.exitCode = reportError(error);
  });
