// Standard output and error. Loading Node's streams takes longer than a small search, so they are opened only if needed.
import { fstatSync, statSync, writeSync } from "node:fs";

const DESCRIPTORS = { stdout: 1, stderr: 2 };

type StreamName = keyof typeof DESCRIPTORS;

/** A reader that has seen enough, such as `head`, closes the pipe. That is no failure. */
function isClosedPipe({ code }: NodeJS.ErrnoException): boolean {
  return code === "EPIPE" || code === "ECONNRESET";
}

/** Rules out a file, a pipe and the null device. */
function mayBeTerminal(descriptor: number): boolean {
  try {
    const stats = fstatSync(descriptor);
    return stats.isCharacterDevice() && stats.rdev !== statSync("/dev/null").rdev;
  } catch {
    return true;
  }
}

class StandardStream {
  readonly isTTY: boolean;
  /** Node's own stream tells of a failure later. */
  onLateError: (error: Error) => void = () => {};
  private opened: NodeJS.WriteStream | undefined;

  constructor(private readonly name: StreamName) {
    this.isTTY =
      (process.platform === "win32" || mayBeTerminal(DESCRIPTORS[name])) && process[name].isTTY === true;
  }

  /** Of a terminal. */
  get columns(): number | undefined {
    return this.isTTY ? process[this.name].columns : undefined;
  }

  /** Writes all of the text, or throws. */
  write(text: string): void {
    if (this.isTTY || this.opened) return void this.open().write(text);
    const bytes = Buffer.from(text);
    let done = 0;
    try {
      while (done < bytes.length) done += writeSync(DESCRIPTORS[this.name], bytes, done);
    } catch (caught) {
      const error = caught as NodeJS.ErrnoException;
      // A full pipe that does not block: the stream waits for room.
      if (error.code === "EAGAIN") this.open().write(bytes.subarray(done));
      else if (!isClosedPipe(error)) throw error;
    }
  }

  private open(): NodeJS.WriteStream {
    return (this.opened ??= process[this.name].on("error", (error) => {
      if (!isClosedPipe(error)) this.onLateError(error);
    }));
  }
}

export const standardOutput = new StandardStream("stdout");
export const standardError = new StandardStream("stderr");
