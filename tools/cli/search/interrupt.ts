/** npm and npx pass on the signal that the terminal has sent already, so one Ctrl-C may come twice. */
const REPEAT_MILLISECONDS = 500;

/** Runs a task that Ctrl-C asks to stop. A second one ends the process. */
export async function interruptibly<Result>(
  task: (signal: { aborted: boolean }) => Promise<Result>,
): Promise<Result> {
  const signal = { aborted: false };
  let firstTime: number | undefined;
  const stop = (): void => {
    signal.aborted = true;
    firstTime ??= performance.now();
    if (performance.now() - firstTime > REPEAT_MILLISECONDS) process.exit(130);
  };
  process.on("SIGINT", stop);
  try {
    return await task(signal);
  } finally {
    // After an interruption the handler stays, so that the repeat cannot cut off the result.
    if (!signal.aborted) process.off("SIGINT", stop);
  }
}
