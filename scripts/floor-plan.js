import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folders of src/, from the top. Each imports only from the rows below its own. */
export const ROWS = [
  ['cli', 'console'],
  ['runner'],
  ['commands'],
  ['targets'],
  ['plugins'],
  ['pipeline'],
  ['project', 'render', 'sql'],
  ['merge'],
  ['source', 'tree'],
  ['core'],
];

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));
const DISK_OR_TERMINAL = /^(node:)?(fs|fs-extra|child_process|tty|readline)(\/|$)/;

const partsOf = (file) => relative(SOURCE, file).split(sep);
const rowOf = (folder) => ROWS.findIndex((row) => row.includes(folder));

/** `http/hono` for a file inside targets/http/hono/. */
const targetOf = ([folder, kind, name, file]) =>
  folder === 'targets' && file !== undefined ? `${kind}/${name}` : undefined;

/** What is wrong with this import, if anything. */
function problemOf(file, module) {
  const from = partsOf(file);
  if (!module.startsWith('.'))
    return from[0] === 'core' && DISK_OR_TERMINAL.test(module) && 'core/ uses no disk or terminal.';

  const to = partsOf(resolve(dirname(file), module));
  const target = targetOf(to);
  const isList = from.join('/') === `targets/${to[1]}/index.ts`;
  if (target && target !== targetOf(from) && !isList)
    return `Only targets/${to[1]}/index.ts imports from ${target}. Use the target's interface.`;
  // The files directly in src/ are entry points, and put the folders together.
  if (from.length === 1 || from[0] === to[0]) return undefined;
  if (rowOf(from[0]) === -1) return `${from[0]}/ has no row in scripts/floor-plan.js.`;
  if (from[0] === 'plugins')
    return to.join('/') !== 'core/api.js' && "plugins/ imports only core/api.js, as a user's can.";
  return rowOf(to[0]) <= rowOf(from[0]) && `${from[0]}/ imports only from the rows below its own.`;
}

/** An ESLint rule. Unlike `no-restricted-imports`, it sees `import()` too. */
export const floorPlan = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    function check({ source }) {
      const module = source?.value;
      const message = typeof module === 'string' && problemOf(context.filename, module);
      if (message) context.report({ node: source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};
