import { expect } from 'vitest';
import type { FieldDefinition, ResourceDefinition } from '../../../src/core/definitions.js';
import { namesOf } from '../../../src/core/names.js';
import type { Command, Effects } from './project.js';
import type { Sequence, Step } from './sequence.js';

const VALUES =
  `:string | ?:string(40):unique | :text | :integer:index | ?:bigint | :decimal(9,2):default(1.5)
  | :boolean:default(true) | :date | ?:datetime | :json | ?:uuid | :enum(low,high) | ?:email
  | ?:string:hidden | :float | :time`.split(/\s*\|\s*/);
const RELATIONS =
  `?:belongsTo ?:belongsTo :belongsToMany :hasMany :hasOne :morphMany :morphToMany`.split(' ');
const WIDER: Record<string, string> = { string: 'text', integer: 'bigint', email: 'text' };

/** What a random command may rightly be refused for. */
const REFUSALS = /can't be destroyed while|would follow|has more than one|already something else/;

async function run(sequence: Sequence, command: Command, effects?: Effects, mayConflict = false) {
  sequence.log.push(JSON.stringify(command));
  const { ok, error, changes } = await sequence.app.attempt(command, effects);
  if (error) sequence.log.push(`  refused: ${error.message}`);
  if (error && !(mayConflict && error.code === 'conflict')) expect(error.message).toMatch(REFUSALS);
  if (ok && changes.some(({ action }) => action !== 'unchanged')) sequence.succeeded += 1;
  return ok;
}

function columnsOf({ type, column, via, pivot }: FieldDefinition): string[] {
  if (via || pivot) return [];
  return type === 'morphTo' ? [`${column}_type`, `${column}_id`] : [column];
}

/** The columns and tables that may go with a field. */
function storageOf(
  sequence: Sequence,
  model: ResourceDefinition,
  field: FieldDefinition,
): string[] {
  const other = sequence.models().find(({ name }) => name === field.target);
  const holder = other?.fields.find(({ key, implied }) => implied && key === field.via);
  return [
    ...columnsOf(field).map((column) => `${model.table}.${column}`),
    ...(holder ? columnsOf(holder).map((column) => `${other?.table}.${column}`) : []),
    ...(field.pivot ? [field.pivot.table] : []),
  ];
}

const editsOf = ({ edits }: Sequence, { name }: ResourceDefinition, { key }: FieldDefinition) =>
  edits.filter((edit) => edit.model === name && edit.field === key);

const newValue = (sequence: Sequence) => sequence.fresh('extra') + sequence.pick(VALUES);

function newRelation(sequence: Sequence): string {
  const target = sequence.served();
  // A hasOne would make a filled belongsTo unique, and its migration rightly stops at the rows.
  const points = target?.fields.some(({ type }) => type === 'belongsTo');
  const kinds = RELATIONS.filter((kind) => !points || kind !== ':hasOne');
  return `${sequence.fresh('link')}${sequence.pick(kinds)}:${target?.name ?? 'Post'}`;
}

function adding(sequence: Sequence, field: string): Command {
  return ['make:field', { name: sequence.served()?.name, field: [field] }];
}

const addValue: Step = (sequence) => run(sequence, adding(sequence, newValue(sequence)));
const addRelation: Step = (sequence) => run(sequence, adding(sequence, newRelation(sequence)));

const addByMigrationName: Step = (sequence) => {
  const name = `add_more_to_${sequence.pick(sequence.models()).table}_table`;
  return run(sequence, ['make:migration', { name, fields: newValue(sequence) }]);
};

const rename: Step = async (sequence) => {
  const { model, field } = sequence.field()!;
  const key = sequence.fresh('renamed');
  const column = namesOf(key).snake + (field.type === 'belongsTo' ? '_id' : '');
  const after = columnsOf({ ...field, column });
  const renames = columnsOf(field).map((old, at) => [`${model.table}.${old}`, after[at]]);
  const inputs = { name: model.name, old: field.key, new: key };
  await run(sequence, ['rename:field', inputs], { renames: Object.fromEntries(renames) });
  for (const edit of editsOf(sequence, model, field)) edit.field = key;
};

const remove: Step = (sequence) => {
  const { model, field } = sequence.field()!;
  return run(
    sequence,
    ['remove:field', { name: model.name, field: [field.key] }, { yes: true }],
    { losses: storageOf(sequence, model, field) },
    editsOf(sequence, model, field).length > 0,
  );
};

const widen: Step = async (sequence) => {
  const found = sequence.field(({ type, unique, index }) => WIDER[type] && !unique && !index);
  if (!found) return;
  const { model, field } = found;
  const wider = `${field.key}?:${sequence.pick([field.type, WIDER[field.type]])}`;
  const mayConflict = editsOf(sequence, model, field).length > 0;
  await run(sequence, ['make:field', { name: model.name, field: [wider] }], {}, mayConflict);
};

const changeOptions: Step = (sequence) => {
  const { name, table, softDeletes } = sequence.served()!;
  const { snake, kebab } = namesOf(sequence.fresh('moved'));
  return sequence.pick([
    () => run(sequence, ['make:resource', { name, route: kebab }]),
    () =>
      run(sequence, ['make:resource', { name, tableName: snake }], { renames: { [table]: snake } }),
    () =>
      run(sequence, ['make:resource', { name, softDeletes: !softDeletes }, { yes: true }], {
        losses: [`${table}.deleted_at`],
      }),
  ])();
};

const build: Step = (sequence) => {
  const [child, parent] = [sequence.fresh('Child'), sequence.fresh('Parent')];
  const [key, ...words] = newRelation(sequence).split(':');
  const models = {
    [child]: { title: 'string', parent: `belongsTo:${parent}`, [key!]: words.join(':') },
    [parent]: { name: 'string(80)', $options: { id: sequence.pick(['uuid', 'increments']) } },
  };
  sequence.app.write('draft.json', JSON.stringify({ models }));
  sequence.log.push(JSON.stringify(models));
  return run(sequence, ['build']);
};

const destroy: Step = async (sequence) => {
  const model = sequence.served()!;
  if (sequence.models().filter(({ generators }) => generators.test).length < 3) return;
  const { name, table, fields } = model;
  const losses = [table, ...fields.flatMap((field) => storageOf(sequence, model, field))];
  const force = sequence.edits.some((edit) => edit.model === name);
  if (await run(sequence, ['destroy', { name }, { yes: true, force }], { losses }))
    sequence.edits = sequence.edits.filter((edit) => edit.model !== name);
};

const doAndUndo: Step = async (sequence) => {
  const { app } = sequence;
  const before = app.files();
  const commands = [newValue, newValue].map((field) => adding(sequence, field(sequence)));
  sequence.log.push(`${JSON.stringify(commands)}, undone`);
  for (const command of commands) await app.must(...command);
  for (let left = commands.length; left > 0; left -= 1) await app.must('undo');
  expect(app.files()).toEqual(before);
  sequence.succeeded += 1;
};

const changeStub: Step = async (sequence) => {
  const { app } = sequence;
  const stub = `${sequence.pick(['controller', 'validator', 'model', 'factory'])}.ts.hbs`;
  if (!app.exists(`stubs/${stub}`)) await app.must('stub:publish', { stub: [stub] });
  const word = sequence.fresh('house');
  sequence.log.push(`change stubs/${stub}`);
  app.edit(`stubs/${stub}`, (text) => text.replace(/^export /gm, `// ${word}\n$&`));
  expect((await app.run('regenerate', { check: true })).exitCode).toBe(1);
  await run(sequence, ['regenerate']);
  await app.must('regenerate', { check: true });
};

export const COMMANDS: Step[] = [
  ...[addValue, addRelation, rename, remove].flatMap((step) => [step, step]),
  addByMigrationName,
  widen,
  changeOptions,
  build,
  destroy,
  doAndUndo,
  changeStub,
];
