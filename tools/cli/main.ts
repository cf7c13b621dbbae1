import { CommanderError } from "commander";
import { reportError } from "./errors.js";
import { accessError } from "./files.js";
import { reportLostMessage, STANDARD_OUTPUT_NAME } from "./output.js";
import { createProgram } from "./program.js";
import { Exit } from "./status.js";
import { standardError, standardOutput } from "./streams.js";

standardOutput.onLateError = (error) =>
  process.exit(reportError(accessError(STANDARD_OUTPUT_NAME, "write", error)));
standardError.onLateError = reportLostMessage;

/** The process ends by itself: `process.exit` would cut off what a slow pipe has not yet taken. */
export async function main(args: string[]): Promise<void> {
  try {
    await createProgram(args[0]).parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : Exit.badInput;
    else process.exitCode = reportError(error);
  }
}
