import { execFile } from 'node:child_process';
import { dirname, relative, resolve } from 'node:path';
import { findInstalled, NOT_INSTALLED, type Finding, type Linter } from './linter.js';

const TIMEOUT_MS = 60_000;
const ANNOTATION = /^::(?:error|warning) title=(.*?),file=(.*?),line=(\d+)/gm;

/** Biome's own launcher costs a start of Node for each call, so its program is run directly. */
function commandFor(folder: string): string[] {
  const manifest = findInstalled(folder, '@biomejs/biome/package.json');
  if (manifest === undefined) throw new Error(NOT_INSTALLED);
  const { platform, arch, env, execPath } = process;
  const name = `@biomejs/cli-${platform}-${arch}`;
  // The build for musl runs on every Linux, and npm may have installed both.
  const program = [`${name}-musl/biome`, `${name}/biome`, `${name}/biome.exe`]
    .map((module) => findInstalled(dirname(manifest), module))
    .find((path) => path !== undefined);
  return program && !env.BIOME_BINARY ? [program] : [execPath, resolve(manifest, '../bin/biome')];
}

/** The first line of Biome's report that says what is wrong. */
const causeIn = (report: string): string | undefined => /^\s*[×✖] (.+)/m.exec(report)?.[1];

/** The Biome that is installed for `from`, run in `folder`. */
export function openBiome(folder: string, from: string, formats: boolean): Linter {
  const [program = '', ...first] = commandFor(from);

  /** Findings make Biome fail too, so a failure counts only if there is no output. */
  function run(args: string[], input = ''): Promise<string> {
    const options = { cwd: folder, timeout: TIMEOUT_MS, maxBuffer: 2 ** 28 };
    return new Promise((done, fail) => {
      const all = [...first, ...args, '--colors=off'];
      const child = execFile(program, all, options, (error, output, report) => {
        if (error && (output === '' || error.killed))
          fail(new Error(causeIn(report) ?? error.message));
        else done(output);
      });
      // With bad settings, Biome ends before it has read its input.
      child.stdin?.on('error', () => undefined).end(input);
    });
  }

  async function pipe(args: string[], file: string, text: string): Promise<string> {
    return (await run([...args, `--stdin-file-path=${relative(folder, file)}`], text)) || text;
  }

  return {
    fix: (file, text) => pipe([formats ? 'check' : 'lint', '--write'], file, text),
    layOut: async (file, text) => (formats ? pipe(['format'], file, text) : undefined),
    async check(files) {
      const flags = ['--reporter=github', '--max-diagnostics=none', '--no-errors-on-unmatched'];
      const paths = files.map((file) => `./${relative(folder, file)}`);
      const output = await run([formats ? 'check' : 'lint', ...flags, ...paths]);
      return [...output.matchAll(ANNOTATION)].map(([, rule = '', file = '', line]): Finding => ({
        file: resolve(folder, file),
        line: Number(line),
        rule: rule.replace(/^.*\//, ''),
      }));
    },
  };
}
