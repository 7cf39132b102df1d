import { code, imported, literal, type Code } from '../../core/code.js';
import { definePrinter } from '../../core/define.js';
import type { PrinterContext } from '../../core/plugins.js';
import type { Column } from '../../core/resource.js';
import {
  isManyToMany,
  lines,
  object,
  property,
  servedRelations,
  writableColumns,
} from './shapes.js';
import { actorsOf } from './test-callers.js';
import { convertMade, inputEntries, isValue } from './test-data.js';

const expect = imported('expect', 'vitest');

function expectedOf({ types }: PrinterContext, column: Column): Code {
  const expected = (value: Code): Code => types.of(column).expected(column, value);
  return property(column.key, convertMade(column, code`input.${column.key}`, expected));
}

const dbAssertions = definePrinter({
  name: 'dbAssertions',
  description: 'What the database holds after a valid request',
  print(resource) {
    const { ownerKey, scope } = resource;
    const sent = inputEntries(resource).map(([key]) => key);
    const stored = writableColumns(resource).filter(
      ({ key, primary }) => !primary && sent.includes(key),
    );
    return lines([
      ...stored.map((column) => expectedOf(resource, column)),
      ownerKey && `${ownerKey}: caller.${scope === 'user' ? 'id' : 'teamId'}`,
    ]);
  },
});

const patch = definePrinter({
  name: 'patch',
  description: 'One changed field: as it is sent, or (as="stored") as the row then differs',
  print(resource) {
    const column = writableColumns(resource).find(({ role }) => role === 'value');
    if (resource.args.as !== 'stored')
      return column ? code`${column.key}: input.${column.key}` : code('');
    const touched = resource.columns
      .filter(({ touched }) => touched && column)
      .map(({ key }) => code`${key}: ${expect}.any(Date)`);
    const computed = resource.columns
      .filter(({ computed }) => computed && column)
      .map(({ key }) => code`${key}: ${expect}.toBeOneOf([null, ${expect}.anything()])`);
    return lines([column && expectedOf(resource, column), ...touched, ...computed]);
  },
});

const hiddenKeys = definePrinter({
  name: 'hiddenKeys',
  description: 'The keys that no answer may have, quoted, with commas between',
  print: ({ columns }) =>
    code(
      columns
        .filter(({ hidden, role }) => hidden && role !== 'deletedAt')
        .map(({ key }) => literal(key))
        .join(', '),
    ),
});

const uniqueKeys = definePrinter({
  name: 'uniqueKeys',
  description: 'The unique keys that a request can set to a stored value',
  print(resource) {
    const isSentAsStored = (column: Column): boolean =>
      resource.types.of(column).sample(column, code('value')).text === 'value';
    const unique = writableColumns(resource).filter(
      (column) =>
        column.unique &&
        !column.primary &&
        isSentAsStored(column) &&
        (isValue(column) || !column.nullable),
    );
    return code(unique.map(({ key }) => literal(key)).join(', '));
  },
});

const included = definePrinter({
  name: 'included',
  description:
    'What ?include= gives for the relations that a valid request sets; as="query" lists them',
  print(resource) {
    const sent = inputEntries(resource).map(([key]) => key);
    const entries = servedRelations(resource).flatMap((relation): [string, Code][] => {
      if (!relation.writable || relation.hidden) return [];
      if (relation.kind === 'belongsTo')
        return [
          [relation.key, object([`${relation.model.key.key}: input.${relation.column.key}`])],
        ];
      if (isManyToMany(relation))
        return [
          [
            relation.key,
            code`[${object([`${relation.model.key.key}: input.${relation.inputKey}[0]`])}]`,
          ],
        ];
      return relation.kind === 'morphTo' && sent.includes(relation.idColumn.key)
        ? [[relation.key, code`${expect}.any(Object)`]]
        : [];
    });
    return resource.args.as === 'query'
      ? code(entries.map(([key]) => key).join(','))
      : lines(entries.map(([key, value]) => property(key, value)));
  },
});

const awaitedTargets = definePrinter({
  name: 'awaitedTargets',
  description:
    'The type key of a required morphTo that has no target yet, so that no row can be created',
  print({ relations }) {
    const waiting = relations
      .filter((relation) => relation.kind === 'morphTo')
      .find(({ targets, idColumn }) => targets.length === 0 && !idColumn.nullable);
    return code(waiting?.typeColumn.key ?? '');
  },
});

const sendsInput = definePrinter({
  name: 'sendsInput',
  description: 'Whether any test sends a valid request; to="admin" asks that of the pages\' tests',
  print({ refuses, print, args }) {
    const edits =
      print('dbAssertions').text !== '' || (args.to !== 'admin' && print('patch').text !== '');
    return code(!refuses.create || (!refuses.change && edits) ? 'true' : '');
  },
});

const keyAsId = definePrinter({
  name: 'keyAsId',
  description: "The key's property with the variable `id` as its value",
  print: ({ key }) => property(key.key, 'id'),
});

const listedRows = definePrinter({
  name: 'listedRows',
  description: 'How many rows a list has after a test made two: three where the caller is one',
  print(resource) {
    const { relations, scope, symbols } = resource;
    // Rows that require each other bring more rows of their own kind, and so may the caller's parents.
    const isInCircle = relations.some((each) => 'circle' in each && each.circle.length > 0);
    const mayBeNeededByCaller =
      scope === 'none' &&
      actorsOf(resource).length > 0 &&
      relations.some(({ kind }) => kind === 'hasMany' || kind === 'hasOne' || kind === 'morphMany');
    if (isInCircle || mayBeNeededByCaller)
      return code`await ${imported('db', '~/src/db/client.ts')}.$count(${symbols.table})`;
    const isCaller =
      scope === 'none' &&
      actorsOf(resource).some(({ model }) => model.fullName === resource.fullName);
    return code(isCaller ? '3' : '2');
  },
});

export const testAssertionPrinters = [
  dbAssertions,
  patch,
  hiddenKeys,
  uniqueKeys,
  included,
  awaitedTargets,
  sendsInput,
  keyAsId,
  listedRows,
];
