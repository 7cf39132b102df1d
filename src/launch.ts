import fs from 'node:fs';
import module from 'node:module';
import { Script } from 'node:vm';

// Compiling the bundle takes longer than most commands do, so the build saves V8's bytecode for it.

type Bundle = typeof import('./main.js');

const load = module.createRequire(import.meta.url);
const BUNDLE = load.resolve('./cli.cjs');

/** Bytecode takes time to read too, so help has a small file of its own. */
function bytecodeFor([first = 'help', ...rest]: readonly string[]): string {
  const isHelp = first === 'help' || [first, ...rest].includes('--help');
  const node = `${process.version}-${process.platform}-${process.arch}`;
  return `${BUNDLE}.${isHelp ? 'help' : 'run'}-${node}.cache`;
}

function compile(bytecode: string): Script {
  const source = `(function (module, require, __filename) {${fs.readFileSync(BUNDLE, 'latin1')}\n})`;
  const cachedData = fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined;
  return new Script(source, { filename: BUNDLE, cachedData });
}

function evaluate(script: Script): Bundle {
  const bundle = { exports: {} };
  (script.runInThisContext() as (...scope: unknown[]) => void)(bundle, load, BUNDLE);
  return bundle.exports as Bundle;
}

export function launch(argv: readonly string[]): Promise<never> {
  const bytecode = bytecodeFor(argv);
  if (fs.existsSync(bytecode)) return evaluate(compile(bytecode)).main(argv);
  // This is another Node than the build's. From version 22 it can keep bytecode by itself.
  (module as { enableCompileCache?: () => void }).enableCompileCache?.();
  return (load(BUNDLE) as Bundle).main(argv);
}

/** For the build: runs a command, and saves the bytecode of the functions that it called. */
export function rehearse(argv: readonly string[]): Promise<never> {
  const bytecode = bytecodeFor(argv);
  const script = compile(bytecode);
  process.on('exit', () => {
    fs.writeFileSync(`${bytecode}.tmp`, script.createCachedData());
    fs.renameSync(`${bytecode}.tmp`, bytecode);
  });
  return evaluate(script).main(argv);
}
