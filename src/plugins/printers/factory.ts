import { code, imported, join, literal, type Code } from '../../core/code.js';
import { definePrinter } from '../../core/define.js';
import type { PrinterContext } from '../../core/plugins.js';
import type { BelongsTo, Column, Model, MorphTo, Resource } from '../../core/resource.js';
import { columnOf, idOf, isManyToMany, lines, object, optionalObject, property } from './shapes.js';

/** A row to point at. It has the same owner where both models have the same kind of owner. */
function parentOf(
  resource: Resource,
  model: Model,
  owner: (key: string) => Code | string,
  fresh = false,
): Code {
  const { ownerKey } = model;
  const sameOwner =
    ownerKey !== undefined && ownerKey === resource.ownerKey && property(ownerKey, owner(ownerKey));
  return code`await ${model.symbols.factory}.${fresh ? 'create' : 'parent'}(${optionalObject([sameOwner])})`;
}

function parentId(resource: Resource, key: string, model: Model, fresh = false): Code {
  const parent = parentOf(resource, model, (ownerKey) => ownerKey, fresh);
  const isAlike = resource.columns.some((column) => column.key === key && column.bigInt);
  return code`given.${key} ?? ${isAlike ? code`(${parent}).${model.key.key}` : idOf(model, parent)}`;
}

/** The target that factories and tests use. Pointing at the model itself would never end. */
export function firstTarget(resource: Resource, { targets }: MorphTo): Model | undefined {
  return targets.find(({ fullName }) => fullName !== resource.fullName) ?? targets[0];
}

function morphValue(resource: Resource, column: Column): Code {
  const relation = resource.relations
    .filter((each) => each.kind === 'morphTo')
    .find(({ typeColumn, idColumn }) => [typeColumn.key, idColumn.key].includes(column.key));
  const target = relation && firstTarget(resource, relation);
  if (column.role === 'morphType') return code(literal(target?.morphType ?? 'none'));
  return target ? parentId(resource, column.key, target) : code('0');
}

/** Where tables require each other, asking the other's factory for a row would never end. */
function circularId({ column, model, circle }: BelongsTo): Code {
  const members = circle.map(({ symbols }) => code`[${symbols.table}, ${symbols.factory}]`);
  const together = imported('createTogether', '~/src/db/create-together.ts');
  return code`given.${column.key} ?? (await ${together}(${join(members, ', ')})).${model.key.key}`;
}

function fakeOf(resource: PrinterContext, column: Column): Code {
  const { key, primary, storage, length = Infinity, min = 0, filler, narrowed } = column;
  // A key stands in a URL.
  const fake =
    filler ??
    (primary && (storage.kind === 'string' || storage.kind === 'text')
      ? code`${imported('faker', '@faker-js/faker')}.string.alphanumeric(${Math.max(Number(min), Math.min(length, 12))})`
      : resource.types.of(column).factory(column));
  if (column.bigInt) return code`BigInt(${fake})`;
  return narrowed ? code`(${fake}) as (${resource.symbols.newType})[${literal(key)}]` : fake;
}

function valueOf(resource: PrinterContext, column: Column): Code | undefined {
  const { key, role, nullable, unique, primary, supplied } = column;
  if (role === 'owner') return code(key);
  if (supplied) return undefined;
  if (role === 'value' || (role === 'key' && primary === 'given')) {
    const fake = fakeOf(resource, column);
    if (!unique || column.filler) return fake;
    return code`await ${imported('unique', '~/src/db/factory.ts')}(${columnOf(resource, key)}, ${/\bawait\b/.test(fake.text) ? 'async ' : ''}() => (${fake}))`;
  }
  if (nullable) return undefined;
  if (role === 'morphType' || role === 'morphId') return morphValue(resource, column);
  const relation = resource.relations
    .filter((each) => each.kind === 'belongsTo')
    .find((each) => each.column.key === key);
  if (relation && relation.circle.length > 0 && !unique) return circularId(relation);
  return relation && parentId(resource, key, relation.model, unique);
}

const factory = definePrinter({
  name: 'factory',
  description: 'A plausible value for each column, and the parents that a row needs',
  print: (resource) =>
    lines(
      resource.columns.map((column) => {
        const value = valueOf(resource, column);
        return value && property(column.key, value);
      }),
    ),
});

const factoryParameters = definePrinter({
  name: 'factoryParameters',
  description: "What a factory's function starts with: `async (given)`, or as little as it needs",
  print({ print, owner }) {
    const { text } = print('factory');
    return code(
      `${owner || /\bawait\b/.test(text) ? 'async ' : ''}(${owner || /\bgiven\./.test(text) ? 'given' : ''})`,
    );
  },
});

const seedLinks = definePrinter({
  name: 'seedLinks',
  description: 'What gives a seeded row its many-to-many links',
  print(resource) {
    const { symbols, pivots } = resource;
    // Where both sides declare a relation, the side that holds the pivot fills it.
    const filled = resource.relations
      .filter(isManyToMany)
      .filter(
        ({ declared, morph, pivot }) =>
          declared &&
          (morph !== undefined || pivots.some(({ symbol }) => symbol.text === pivot.text)),
      );
    const inserts = filled.map(({ pivot, fromKey, toKey, morph, model }) => {
      const other = parentOf(resource, model, (ownerKey) => code`${symbols.row}.${ownerKey}`);
      const row = object([
        morph && `${morph.key}: ${literal(morph.type)}`,
        code`${fromKey}: ${symbols.row}.${resource.key.key}`,
        code`${toKey}: ${idOf(model, other)}`,
      ]);
      return code`await ${imported('db', '~/src/db/client.ts')}.insert(${pivot}).values(${row});`;
    });
    return join(inserts);
  },
});

export const factoryPrinters = [factory, factoryParameters, seedLinks];
