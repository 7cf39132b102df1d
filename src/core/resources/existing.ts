import type { Catalog, ResourceDefinition } from '../definitions.js';
import { inputError, type StubsmithError } from '../errors.js';
import type { TableSource } from '../existing-tables.js';
import type { Column, Resource } from '../resource.js';
import { modelOf, ownerOf } from './lookup.js';

// What can't be asked of an imported or hand-written table.

/** The generators whose work is done already where the user wrote the model. */
const DONE_BY_HAND = ['model', 'migration'];

export function isDoneByHand({ existing }: ResourceDefinition, generator: string): boolean {
  return existing?.source !== undefined && DONE_BY_HAND.includes(generator);
}

export function refusalsOf({ existing }: ResourceDefinition, all: Column[]): Resource['refuses'] {
  if (!existing) return { create: false, change: false };
  // A new row needs a value for such a column, and no request can give one.
  const unset = all.some(
    ({ readonly, required, role }) => readonly && required && role === 'value',
  );
  return { create: unset || existing.refuses !== undefined, change: existing.refuses === 'writes' };
}

export function writtenByHand(name: string, source: Omit<TableSource, 'hash'>): StubsmithError {
  const { file, exportName } = source;
  const table = exportName === 'default' ? 'the table' : `the table "${exportName}"`;
  return inputError(
    `${name} is ${table} of ${file}, which Stubsmith didn't write and leaves alone.`,
    `Change it there. A relation can point at it as it is (belongsTo:${name}); for a new table, choose another name.`,
  );
}

function checkTargets(catalog: Catalog, { name, fields }: ResourceDefinition): void {
  for (const field of fields) {
    const target = catalog.get(modelOf(field) ?? '');
    const { unserved, source } = target?.existing ?? {};
    const relation = `"${field.key}" of ${name}`;
    if (unserved !== undefined) {
      const hint = 'Use a plain field for the value instead.';
      throw inputError(`${relation} can't point at ${target?.name}, because ${unserved}.`, hint);
    }
    if (source && field.type === 'morphToMany') {
      const message = `${relation} needs a pivot table in ${source.file}, which Stubsmith didn't write.`;
      throw inputError(message, 'Use belongsToMany instead.');
    }
  }
}

function checkOwner(name: string, owner: ResourceDefinition | undefined): void {
  const key = owner?.fields.find((field) => field.existing?.primary)?.existing;
  const unfit =
    owner?.existing?.unserved ??
    (key?.bigInt && "its key has the mode 'bigint', which a token can't carry");
  const hint = 'Use --scope none, and edit the policy.';
  if (unfit) throw inputError(`${owner?.name} can't own rows of ${name}, because ${unfit}.`, hint);
}

export function checkExisting(catalog: Catalog, definition: ResourceDefinition): void {
  const { name, existing, fields, generators, scope, softDeletes } = definition;
  checkTargets(catalog, definition);
  checkOwner(name, ownerOf(catalog, definition));
  if (!existing) return;
  const { source, unserved, isView } = existing;
  const isExtended = fields.some((field) => !field.existing) || scope !== 'none' || softDeletes;
  if (source && (isExtended || 'validator' in generators)) throw writtenByHand(name, source);

  const allowed = isView ? ['model'] : DONE_BY_HAND;
  const beyond = Object.keys(generators).find((generator) => !allowed.includes(generator));
  if (unserved !== undefined && (beyond !== undefined || (isView && isExtended))) {
    // A relation that asks for the generator is the cause, and has the better message.
    for (const other of catalog.values()) checkTargets(catalog, other);
    const extra = beyond === undefined ? 'fields of its own' : `a ${beyond}`;
    const hint = 'It has a model, which your own code can query.';
    throw inputError(`${name} can't have ${extra}, because ${unserved}.`, hint);
  }
  if (unserved === undefined && !fields.some((field) => field.existing?.primary)) {
    throw inputError(
      `The key of ${name} can't be removed or given another type.`,
      'Make a resource with the new key, and copy the rows in a migration of your own (stubsmith make:migration).',
    );
  }
}
