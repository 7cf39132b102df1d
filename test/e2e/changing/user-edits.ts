import { join } from 'node:path';
import * as prettier from 'prettier';
import type { ResourceDefinition } from '../../../src/core/definitions.js';
import type { Sequence, Step } from './sequence.js';

type Change = (text: string, word: string, model: ResourceDefinition) => string;

function edit(sequence: Sequence, generator: string, change: Change, model = sequence.served()) {
  const path = model?.generators[generator]?.file;
  if (!model || !path) return undefined;
  const word = sequence.fresh('mine').toLowerCase();
  sequence.log.push(`edit ${path}: ${word}`);
  sequence.app.edit(path, (text) => {
    const changed = change(text.replaceAll('\r\n', '\n'), word, model);
    return text.includes('\r\n') ? changed.replaceAll('\n', '\r\n') : changed;
  });
  sequence.edits.push({ model: model.name, path, word });
  return sequence.edits.at(-1);
}

const editing =
  (generator: string, change: Change): Step =>
  async (sequence) =>
    edit(sequence, generator, change);

const addFunctionAndImport = editing(
  'controller',
  (text, word, { symbols }) =>
    `import { hostname as ${word}Host } from 'node:os';\n` +
    `import { getTableName as ${word}Name } from 'drizzle-orm';\n${text}\n` +
    `export function ${word}() {\n  return [${word}Host(), ${word}Name(${symbols.table})];\n}\n`,
);

const addRoute = editing('controller', (text, word) =>
  text.replace(/^\s*\.get\(['"]\/:id/m, `  .get('/${word}', (c) => c.text('${word}'))\n$&`),
);

const addComment = editing('model', (text, word) =>
  text.replace(/^\s*createdAt:/m, `    // ${word}\n$&`),
);

const addKey = editing('transformer', (text, word) =>
  text.replace(/^\s*createdAt: \w+\.createdAt/m, `    ${word}: true,\n$&`),
);

const addTest = editing('test', (text, word) =>
  text.replace(
    /^describe\(['"]POST .*\n/m,
    `$&  it('${word}', async () => {\n    expect((await api.get(path)).status).toBe(200);\n  });\n\n`,
  ),
);

const changeRule: Step = async (sequence) => {
  const { model, field } =
    sequence.field(({ type, nullable }) => type === 'string' && !nullable) ?? {};
  const path = model?.generators.validator?.file;
  const rule = new RegExp(String.raw`(\b${field?.key}: z\s*\.string\(\)\s*\.min\(1)\)`);
  if (!path || !rule.test(sequence.app.read(path))) return;
  const change: Change = (text, word) => text.replace(rule, `$1, '${word}')`);
  edit(sequence, 'validator', change, model)!.field = field!.key;
};

const addColumn: Step = async (sequence) => {
  // The builder of the id is imported already, and is an integer on every database.
  const change: Change = (text, word) => {
    const builder = /\bid: (int|integer)\(/.exec(text)![1];
    return text.replace(/^\s*createdAt:/m, `    ${word}: ${builder}('${word}'),\n$&`);
  };
  const model = sequence.served();
  if (model?.id !== 'increments') return;
  const { word } = edit(sequence, 'model', change, model)!;
  await sequence.app.generateWithDrizzleKit();
  await sequence.app.db.query(`update ${model.table} set ${word} = id + 7`);
};

const saveWithCrlf: Step = async ({ app, log }) => {
  log.push('check out with CRLF');
  for (const path of app.paths().filter((each) => /\.(ts|json)$/.test(each)))
    app.write(path, app.read(path).replace(/\r?\n/g, '\r\n'));
};

const changePrettier: Step = async (sequence) => {
  const { app } = sequence;
  const settings = sequence.pick([
    { semi: false, useTabs: true, endOfLine: 'auto' },
    { printWidth: 120, tabWidth: 4, trailingComma: 'none', endOfLine: 'auto' },
  ] as const);
  const reformats = sequence.pick([true, false]);
  sequence.log.push(`Prettier: ${JSON.stringify(settings)}, ${reformats ? '' : 'not '}run`);
  app.write('.prettierrc.json', JSON.stringify(settings));
  for (const path of reformats ? app.paths().filter((each) => each.endsWith('.ts')) : []) {
    const filepath = join(app.root, path);
    app.write(path, await prettier.format(app.read(path), { ...settings, filepath }));
  }
};

export const USER_EDITS: Step[] = [
  addFunctionAndImport,
  addRoute,
  addComment,
  addKey,
  addTest,
  changeRule,
  changeRule,
  addColumn,
  saveWithCrlf,
  changePrettier,
];
