import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createFsFromVolume, Volume } from 'memfs';
import type { RunFlags } from './core/command.js';
import type { Config } from './core/config.js';
import { decode } from './core/text.js';
import { publicApi, type Outcome, type RunInputs } from './runner/run.js';
import { runUnattended } from './runner/unattended.js';
import { isLocal } from './tree/local-folder.js';

export interface TestProjectOptions {
  /** The project's config. A plugin can be given as it is. */
  config?: Config;
  /** The files that it starts with, by path. */
  files?: Readonly<Record<string, string>>;
  /** A folder on the real disk, which is copied to the project's stubs/. */
  stubs?: string | URL;
}

export interface TestOutcome extends Outcome {
  /** The programs that would have run after the write, each with its arguments. */
  queued: string[][];
}

/** A project in memory. Its commands change no project on disk, and start no follow-up program. */
export interface TestProject {
  run(command: string, inputs?: RunInputs, flags?: RunFlags): Promise<TestOutcome>;
  read(path: string): string | undefined;
  write(path: string, text: string): void;
  /** The text of every file, by path. */
  files(): Record<string, string>;
}

const ROOT = resolve('/app');

export function createTestProject({ config, files, stubs }: TestProjectOptions = {}): TestProject {
  const volume = new Volume();
  const fs = createFsFromVolume(volume);
  fs.mkdirSync(ROOT, { recursive: true });

  function write(path: string, content: string | Buffer): void {
    fs.mkdirSync(dirname(join(ROOT, path)), { recursive: true });
    fs.writeFileSync(join(ROOT, path), content);
  }

  function read(path: string): string | undefined {
    const file = join(ROOT, path);
    return fs.existsSync(file) ? decode(fs.readFileSync(file) as Buffer) : undefined;
  }

  if (stubs !== undefined) {
    const folder = typeof stubs === 'string' ? stubs : fileURLToPath(stubs);
    for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      const file = join(folder, path);
      if (statSync(file).isFile()) write(join('stubs', path), readFileSync(file));
    }
  }
  for (const [path, text] of Object.entries(files ?? {})) write(path, text);

  return {
    read,
    write,
    files() {
      const entries = Object.entries(volume.toJSON(ROOT, {}, true));
      return Object.fromEntries(
        entries.flatMap(([path, text]) => (text === null || isLocal(path) ? [] : [[path, text]])),
      );
    },
    async run(command, inputs = {}, flags = {}) {
      const queued: string[][] = [];
      const exec = (program: string, args: readonly string[]): Promise<number> => {
        queued.push([program, ...args]);
        return Promise.resolve(0);
      };
      const options = { cwd: ROOT, fs, config, flags, exec };
      const outcome = await runUnattended(command, inputs, options, publicApi);
      return { ...outcome, queued };
    },
  };
}
