import { memfs } from 'memfs';
import type { InputValue, RunFlags } from '../../src/core/command.js';
import type { Config } from '../../src/core/config.js';
import type { Ui } from '../../src/core/ui.js';
import { openSession } from '../../src/runner/index.js';
import type { FileSystem } from '../../src/tree/file-system.js';

export const silentUi: Ui = {
  print() {},
  table() {},
  progress: () => ({ step() {}, done() {} }),
};

interface Options extends RunFlags {
  ui?: Partial<Ui>;
  cwd?: string;
}

/** A project at /app on memfs. Formatting is most of a run's time, so it is off unless asked for. */
export function memoryProject(files: Record<string, string> = {}, config?: Config) {
  const { fs, vol } = memfs();
  vol.mkdirSync('/app');
  vol.fromJSON(files, '/app');

  async function run(
    command: string,
    inputs: Record<string, InputValue> = {},
    options: Options = {},
  ) {
    const { ui, cwd = '/app', ...flags } = options;
    const session = await openSession({ cwd, fs: fs as unknown as FileSystem, config });
    return session.run(command, inputs, {
      flags: { format: false, ...flags },
      ui: { ...silentUi, ...ui },
    });
  }

  /** Runs a command that must succeed. */
  async function must(...args: Parameters<typeof run>) {
    const result = await run(...args);
    if (!result.ok) throw new Error(`${args[0]}: ${result.error?.message} ${result.error?.hint}`);
    return result;
  }

  const read = (path: string) => vol.readFileSync(`/app/${path}`, 'utf8') as string;
  return {
    vol,
    run,
    must,
    read,
    exists: (path: string) => vol.existsSync(`/app/${path}`),
    write: (path: string, text: string) => vol.fromJSON({ [path]: text }, '/app'),
    edit: (path: string, change: (text: string) => string) =>
      vol.writeFileSync(`/app/${path}`, change(read(path))),
    /** Every file's text by its path, to compare before and after. */
    snapshot: () => vol.toJSON('/app', {}, true),
  };
}

export type MemoryProject = ReturnType<typeof memoryProject>;
