import { code, imported } from '../../core/api.js';
import type { Code, Column, Printer, PrinterContext, Relation } from '../../core/api.js';
import { isValue, writableColumns } from './columns.js';
import { isManyToMany, morphsOf, servedRelations } from './relations.js';
import { lines, property, quotedKeys } from './shapes.js';
import { actorsOf } from './test-callers.js';
import { convertMade, ownedBy, validInputOf } from './test-data.js';

const expect = imported('expect', 'vitest');

function expectedOf({ types }: PrinterContext, column: Column): Code {
  const expected = (value: Code): Code => types.of(column).expected(column, value);
  return property(column.key, convertMade(column, code`input.${column.key}`, expected));
}

function includedValue(relation: Relation): Code {
  if (relation.kind === 'belongsTo')
    return code`{ ${relation.model.key.key}: input.${relation.column.key} }`;
  if (!isManyToMany(relation)) return code`${expect}.any(Object) as unknown`;
  return code`[{ ${relation.model.key.key}: input.${relation.inputKey}[0] }]`;
}

export const testAssertionPrinters: Printer[] = [
  {
    name: 'dbAssertions',
    description: 'What the database holds after a valid request',
    print(resource) {
      const sent = validInputOf(resource);
      const stored = writableColumns(resource).filter(
        (each) => !each.primary && sent.has(each.key),
      );
      return lines([...stored.map((column) => expectedOf(resource, column)), ownedBy(resource)]);
    },
  },
  {
    name: 'patch',
    description: 'One changed field: as it is sent, or (as="stored") as the row then differs',
    print(resource) {
      const column = writableColumns(resource).find(({ role }) => role === 'value');
      if (!column) return code('');
      if (resource.args.as !== 'stored') return code`${column.key}: input.${column.key}`;
      const touched = resource.columns
        .filter(({ touched }) => touched)
        .map(({ key }) => code`${key}: ${expect}.any(Date) as unknown`);
      const computed = resource.columns
        .filter(({ computed }) => computed)
        .map(
          ({ key }) => code`${key}: ${expect}.toBeOneOf([null, ${expect}.anything()]) as unknown`,
        );
      return lines([expectedOf(resource, column), ...touched, ...computed]);
    },
  },
  {
    name: 'hiddenKeys',
    description: 'The keys that no answer may have, quoted, with commas between',
    print: ({ columns }) =>
      quotedKeys(columns.filter(({ hidden, role }) => hidden && role !== 'deletedAt')),
  },
  {
    name: 'uniqueKeys',
    description: 'The unique keys that a request can set to a stored value',
    print: (resource) =>
      quotedKeys(
        writableColumns(resource)
          .filter((each) => each.unique && !each.primary && (isValue(each) || !each.nullable))
          .filter((each) => resource.types.of(each).sample(each, code('value')).text === 'value'),
      ),
  },
  {
    name: 'included',
    description:
      'What ?include= gives for the relations that a valid request sets; as="query" lists them',
    print(resource) {
      const sent = validInputOf(resource);
      const included = servedRelations(resource)
        .filter(({ writable, hidden }) => writable && !hidden)
        .filter((relation) => relation.kind !== 'morphTo' || sent.has(relation.idColumn.key));
      if (resource.args.as === 'query') return code(included.map(({ key }) => key).join(','));
      return lines(included.map((relation) => property(relation.key, includedValue(relation))));
    },
  },
  {
    name: 'awaitedTargets',
    description:
      'The type key of a required morphTo that has no target yet, so that no row can be created',
    print(resource) {
      const required = morphsOf(resource).filter(({ idColumn }) => !idColumn.nullable);
      return code(required.find(({ targets }) => targets.length === 0)?.typeColumn.key ?? '');
    },
  },
  {
    name: 'sendsInput',
    description:
      'Whether any test sends a valid request; to="admin" asks that of the pages\' tests',
    print({ refuses, print, args }) {
      const edits =
        print('dbAssertions').text !== '' || (args.to !== 'admin' && print('patch').text !== '');
      return code(!refuses.create || (!refuses.change && edits) ? 'true' : '');
    },
  },
  {
    name: 'keyAsId',
    description: "The key's property with the variable `id` as its value",
    print: ({ key }) => property(key.key, 'id'),
  },
  {
    name: 'listedRows',
    description: 'How many rows a list has after a test made two: three where the caller is one',
    print(resource) {
      const { relations, scope, symbols, fullName } = resource;
      const actors = scope === 'none' ? actorsOf(resource) : [];
      // Rows that require each other bring more rows of their own kind, and so may the caller's parents.
      const isInCircle = relations.some((each) => 'circle' in each && each.circle.length > 0);
      const isParent = relations.some(({ kind }) => /^(hasOne|hasMany|morphMany)$/.test(kind));
      if (isInCircle || (isParent && actors.length > 0))
        return code`await ${imported('db', '~/src/db/client.ts')}.$count(${symbols.table})`;
      return code(actors.some(([, model]) => model.fullName === fullName) ? '3' : '2');
    },
  },
];
