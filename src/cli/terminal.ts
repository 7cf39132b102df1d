import picocolors from 'picocolors';

export type Colors = ReturnType<typeof picocolors.createColors>;

/** Somewhere to write text, with what it can show. */
export interface Screen {
  write(text: string): void;
  colors: Colors;
  /** Whether a line can be drawn again in place. */
  live: boolean;
  columns: number;
}

export interface Terminal {
  out: Screen;
  err: Screen;
  /** Whether somebody is there to answer a question. */
  interactive: boolean;
}

export function wantsColor(isTty: boolean, env: NodeJS.ProcessEnv): boolean {
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR !== undefined) return !['0', 'false'].includes(env.FORCE_COLOR);
  return isTty && env.TERM !== 'dumb';
}

function screenOf(stream: NodeJS.WriteStream): Screen {
  // A reader that leaves early, as `head` does, must not end a run half way.
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exit(1);
  });
  return {
    write: stream.write.bind(stream),
    colors: picocolors.createColors(wantsColor(stream.isTTY === true, process.env)),
    live: stream.isTTY === true && process.env.TERM !== 'dumb',
    columns: stream.columns || 100,
  };
}

export function openTerminal(): Terminal {
  const [out, err] = [screenOf(process.stdout), screenOf(process.stderr)];
  return { out, err, interactive: out.live && err.live && process.stdin.isTTY === true };
}

/** Sends what plugins print to stderr, until the returned function is called. */
export function divertStdout(): () => void {
  const original = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return () => {
    process.stdout.write = original;
  };
}

/** Text from a file or a database, without the control characters that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/\r$/gm, '').replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD');
}
