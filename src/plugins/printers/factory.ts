import { code, imported, join, literal } from '../../core/api.js';
import type { Code, Column, Model, Printer, PrinterContext, Resource } from '../../core/api.js';
import { isText } from './columns.js';
import { firstTarget, isManyToMany, morphsOf } from './relations.js';
import { appCall, asyncFor, columnOf, idOf, lines, object, property } from './shapes.js';

/** The argument that gives a parent the same owner, where both models have the same kind of owner. */
function sameOwner(resource: Resource, { ownerKey }: Model, row?: Code): Code | string {
  if (ownerKey === undefined || ownerKey !== resource.ownerKey) return '';
  return object([property(ownerKey, row ? code`${row}.${ownerKey}` : ownerKey)]);
}

function parentId(resource: Resource, column: Column, model: Model, method = 'parent'): Code {
  const parent = code`await ${model.symbols.factory}.${method}(${sameOwner(resource, model)})`;
  const id = column.bigInt ? code`(${parent}).${model.key.key}` : idOf(model, parent);
  return code`given.${column.key} ?? ${id}`;
}

function morphValue(resource: Resource, column: Column): Code {
  const relation = morphsOf(resource).find(
    ({ typeColumn, idColumn }) => typeColumn.key === column.key || idColumn.key === column.key,
  );
  const target = relation && firstTarget(resource, relation);
  if (column.role === 'morphType') return code(literal(target?.morphType ?? 'none'));
  return target ? parentId(resource, column, target) : code('0');
}

function foreignKeyValue(resource: Resource, column: Column): Code | undefined {
  const relation = resource.relations
    .filter((each) => each.kind === 'belongsTo')
    .find((each) => each.column.key === column.key);
  if (!relation) return undefined;
  const { model, circle } = relation;
  if (column.unique) return parentId(resource, column, model, 'create');
  if (circle.length === 0) return parentId(resource, column, model);
  // Where tables require each other, asking the other's factory for a row would never end.
  const members = circle.map(({ symbols }) => code`[${symbols.table}, ${symbols.factory}]`);
  const row = appCall('createTogether', 'db/create-together', ...members);
  return code`given.${column.key} ?? (await ${row}).${model.key.key}`;
}

function fakeOf(resource: PrinterContext, column: Column): Code {
  const { key, primary, length = Infinity, min = 0, filler, narrowed } = column;
  // A key stands in a URL, so it gets only letters and digits.
  const fake =
    filler ??
    (primary && isText(column)
      ? code`${imported('faker', '@faker-js/faker')}.string.alphanumeric(${Math.max(Number(min), Math.min(length, 12))})`
      : resource.types.of(column).factory(column));
  if (column.bigInt) return code`BigInt(${fake})`;
  return narrowed ? code`(${fake}) as (${resource.symbols.newType})[${literal(key)}]` : fake;
}

/** For the users of a project's own sign-in: a key or an address that is too random to need a look at the table. */
function randomUserValue(resource: PrinterContext, column: Column): Code | undefined {
  const { key, type, primary, length = Infinity, filler, narrowed } = column;
  const isTheirs = resource.project.signIn?.users === resource.schema.name;
  if (!isTheirs || filler || narrowed || !isText(column) || length < (primary ? 12 : 48))
    return undefined;
  if (primary) return fakeOf(resource, column);
  if (type !== 'email' && key !== 'email') return undefined;
  // Their app may send mail to its users, and this domain takes none.
  return code`\`\${${imported('faker', '@faker-js/faker')}.string.uuid()}@example.com\``;
}

function valueOf(resource: PrinterContext, column: Column): Code | undefined {
  const { key, role, nullable, unique, primary, supplied } = column;
  if (role === 'owner') return code(key);
  if (supplied) return undefined;
  if (role === 'value' || (role === 'key' && primary === 'given')) {
    const fake = fakeOf(resource, column);
    if (!unique || column.filler) return fake;
    const random = randomUserValue(resource, column);
    if (random) return random;
    const make = code`${asyncFor(fake)}() => (${fake})`;
    return code`await ${appCall('unique', 'db/factory', columnOf(resource, key), make)}`;
  }
  if (nullable) return undefined;
  if (role === 'morphType' || role === 'morphId') return morphValue(resource, column);
  return foreignKeyValue(resource, column);
}

export const factoryPrinters: Printer[] = [
  {
    name: 'factory',
    description: 'A plausible value for each column, and the parents that a row needs',
    print: (resource) =>
      lines(
        resource.columns.map((column) => {
          const value = valueOf(resource, column);
          return value && property(column.key, value);
        }),
      ),
  },
  {
    name: 'factoryParameters',
    description: "What a factory's function starts with: `async (given)`, or as little as it needs",
    print({ print, owner }) {
      const body = print('factory');
      if (owner) return code('async (given)');
      return code`${asyncFor(body)}(${/\bgiven\./.test(body.text) ? 'given' : ''})`;
    },
  },
  {
    name: 'seedLinks',
    description: 'What gives a seeded row its many-to-many links',
    print(resource) {
      const { symbols, pivots, relations } = resource;
      const inserts = relations.filter(isManyToMany).map((relation) => {
        const { declared, pivot, fromKey, toKey, morph, model } = relation;
        // Where both sides declare a relation, the side that holds the pivot fills it.
        const holdsPivot = pivots.some(({ symbol }) => symbol.text === pivot.text);
        if (!declared || !(morph || holdsPivot)) return undefined;
        const other = code`await ${model.symbols.factory}.parent(${sameOwner(resource, model, symbols.row)})`;
        const row = object([
          morph && `${morph.key}: ${literal(morph.type)}`,
          code`${fromKey}: ${symbols.row}.${resource.key.key}, ${toKey}: ${idOf(model, other)}`,
        ]);
        return code`await ${imported('db', '~/src/db/client.ts')}.insert(${pivot}).values(${row});`;
      });
      return join(inserts);
    },
  },
];
