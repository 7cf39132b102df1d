import { code, imported, join, literal, type Code } from '../../../core/code.js';
import type { Resource } from '../../../core/resource.js';
import { builtInGenerator } from '../../../pipeline/built-in.js';
import { MODEL_INPUT, modelFor } from '../../../pipeline/render/model-input.js';

const operator = (name: string): Code => imported(name, 'drizzle-orm');

function allOf(conditions: Code[]): Code {
  const list = join(conditions, ', ');
  return conditions.length > 1 ? code`${operator('and')}(${list})` : list;
}

/** The fragments that differ with the model's scope and soft deletes. */
function fragmentsOf({ symbols, key, ownerKey, softDeletes }: Resource): Record<string, Code> {
  const { table, type, newType } = symbols;
  const visible = [
    ...(ownerKey ? [code`${operator('eq')}(${table}.${ownerKey}, this.#ownerId)`] : []),
    ...(softDeletes ? [code`${operator('isNull')}(${table}.deletedAt)`] : []),
  ];
  return {
    rowType: type,
    idType: code`${type}[${literal(key.key)}]`,
    ownerType: ownerKey ? code`${type}[${literal(ownerKey)}]` : code(''),
    inputType: ownerKey ? code`Omit<${newType}, ${literal(ownerKey)}>` : newType,
    values: code(ownerKey ? `{ ...input, ${ownerKey}: this.#ownerId }` : 'input'),
    visibleRows: allOf(visible),
    oneRow: allOf([code`${operator('eq')}(${table}.${key.key}, id)`, ...visible]),
  };
}

export const repository = builtInGenerator({
  name: 'repository',
  description: 'Make a repository: an interface and its Drizzle implementation',
  examples: ['stubsmith make:repository Post', 'stubsmith make:repository Archive --model Post'],
  suffix: 'Repository',
  to: '~/src/repositories/{{path}}.ts',
  inputs: MODEL_INPUT,
  async run(context, _, view) {
    const model = modelFor(context, view);
    if (model !== undefined) {
      return context.render('repository.ts.hbs', { data: { model, ...fragmentsOf(model) } });
    }
    context.notice(`There is no model ${context.fullName}, so its repository works in memory.`);
    await context.render('repository.plain.ts.hbs');
  },
});
