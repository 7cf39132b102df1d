import type { Catalog, ResourceDefinition } from '../definitions.js';
import { inputError, type StubsmithError } from '../errors.js';
import type { Column, Resource } from '../resource.js';
import { modelOf, ownerOf } from './lookup.js';

// What can't be asked of a table that was there before us.

/** The generators whose work is done already where the user wrote the model. */
const DONE_BY_HAND = ['model', 'migration'];

export function isDoneByHand({ existing }: ResourceDefinition, generator: string): boolean {
  return existing?.source !== undefined && DONE_BY_HAND.includes(generator);
}

/** A new row needs a value for it, and no request can give one. */
export const isUnfillable = ({ readonly, required, role }: Column): boolean =>
  readonly && required && role === 'value';

export function refusalsOf(
  { existing }: ResourceDefinition,
  columns: Column[],
): Resource['refuses'] {
  return {
    create:
      existing !== undefined && (existing.refuses !== undefined || columns.some(isUnfillable)),
    change: existing?.refuses === 'writes',
  };
}

export function writtenByHand(
  name: string,
  { file, exportName }: { file: string; exportName: string },
): StubsmithError {
  return inputError(
    `${name} is the table "${exportName}" of ${file}, which Stubsmith didn't write and leaves alone.`,
    `Change it there. A relation can point at it as it is (belongsTo:${name}); for a new table, choose another name.`,
  );
}

function checkTargets(catalog: Catalog, { name, fields }: ResourceDefinition): void {
  for (const field of fields) {
    const target = catalog.get(modelOf(field) ?? '');
    const { unserved, source } = target?.existing ?? {};
    if (unserved !== undefined) {
      throw inputError(
        `"${field.key}" of ${name} can't point at ${target?.name}, because ${unserved}.`,
        'Use a plain field for the value instead.',
      );
    }
    if (source && field.type === 'morphToMany') {
      throw inputError(
        `"${field.key}" of ${name} needs a pivot table in ${source.file}, which Stubsmith didn't write.`,
        'Use belongsToMany instead.',
      );
    }
  }
}

export function checkExisting(catalog: Catalog, definition: ResourceDefinition): void {
  const { name, existing, fields, generators, scope, softDeletes } = definition;
  checkTargets(catalog, definition);
  const owner = ownerOf(catalog, definition);
  const ownerKey = owner?.fields.find((field) => field.existing?.primary)?.existing;
  const unfit =
    owner?.existing?.unserved ??
    (ownerKey?.bigInt && "its key has the mode 'bigint', which a token can't carry");
  if (unfit)
    throw inputError(
      `${owner?.name} can't own rows of ${name}, because ${unfit}.`,
      'Use --scope none, and edit the policy.',
    );
  if (!existing) return;
  const { source, unserved, isView } = existing;
  const isExtended = fields.some((field) => !field.existing) || scope !== 'none' || softDeletes;
  if (source && (isExtended || 'validator' in generators)) throw writtenByHand(name, source);

  const allowed = isView ? ['model'] : DONE_BY_HAND;
  const beyond = Object.keys(generators).find((generator) => !allowed.includes(generator));
  if (unserved !== undefined && (beyond !== undefined || (isView && isExtended))) {
    throw inputError(
      `${name} can't have ${beyond === undefined ? 'fields of its own' : `a ${beyond}`}, because ${unserved}.`,
      'It has a model, which your own code can query.',
    );
  }
  if (unserved === undefined && !fields.some((field) => field.existing?.primary)) {
    throw inputError(
      `The key of ${name} can't be removed or given another type.`,
      'Make a resource with the new key, and copy the rows in a migration of your own (stubsmith make:migration).',
    );
  }
}
