import type { FieldDefinition, ResourceDefinition } from '../../core/definitions.js';
import type { FoundColumn, FoundForeignKey, FoundTable } from '../../core/found-tables.js';
import { keyColumn } from '../../core/resources/columns.js';
import { constraintName } from '../../core/resources/identifiers.js';
import { baseName } from '../../core/resources/lookup.js';
import { isText } from '../../core/storage.js';
import type { ForeignKey, Storage } from '../../core/table.js';
import { resourceOfTable, type Defined, type Intake } from './define.js';
import { keyKeeper, relationKeys, shown } from './names.js';

/** A foreign key that can be a relation. */
export interface Link {
  column: FoundColumn;
  /** The column's storage, read as the key that it holds is. */
  storage: Storage;
  target: ResourceDefinition;
  foreignKey: ForeignKey;
}

function holdsSame(a: Storage, b: Storage): boolean {
  const isWords = (storage: Storage): boolean =>
    (isText(storage) && storage.kind !== 'enum') || storage.kind === 'uuid';
  return a.kind === b.kind || (isWords(a) && isWords(b));
}

/** The link that a foreign key makes, or why it makes none. */
export function linkOf(intake: Intake, table: FoundTable, found: FoundForeignKey): Link | string {
  const column = table.columns.find(({ name }) => name === found.columns[0]);
  if (!column || found.columns.length > 1) return 'it has several columns';
  if (column.computed) return 'its column is computed';
  const target = resourceOfTable(intake.revision, found.table, found.schema);
  const parent = shown(found.table);
  if (!target) return `${parent} has no model`;
  if (target.existing?.unserved !== undefined) return `${parent} can't be served`;

  const key = keyColumn({ definition: target, types: intake.types });
  const [references = key.column] = found.references;
  if (references !== key.column)
    return `it points at ${shown(references)}, which is not the key of ${parent}`;
  const storage = [column.storage, column.otherwise].find(
    (one) => one && holdsSame(one, key.storage),
  );
  if (!storage) return `its type is not that of the key of ${parent}`;
  const { name = constraintName(table.name, [column.name], 'fk'), onDelete, onUpdate } = found;
  const foreignKey: ForeignKey = {
    name,
    column: column.name,
    table: target.table,
    references,
    onDelete,
  };
  if (onUpdate && onUpdate !== 'no action') foreignKey.onUpdate = onUpdate;
  return { column, storage, target, foreignKey };
}

/** Turns the field of a foreign key's column into the relation. */
function belongsToField(
  field: FieldDefinition,
  { storage, target, foreignKey }: Link,
  takeKey: (...candidates: string[]) => string,
): FieldDefinition {
  const { key: property, column, nullable, unique, index, hidden, existing } = field;
  const { name, onDelete, onUpdate } = foreignKey;
  // A key that is shared with the parent comes from the parent, not from a counter.
  const primary = existing?.primary && 'given';
  return {
    key: takeKey(...relationKeys(property, baseName(target.name))),
    column,
    type: 'belongsTo',
    target: target.name,
    nullable,
    unique: primary ? true : unique,
    index,
    hidden,
    existing: {
      storage,
      default: existing?.default,
      primary,
      bigInt: existing?.bigInt,
      foreignKey: { key: property, name, onDelete, onUpdate },
    },
  };
}

/** Makes relations of the foreign keys, and says which of them stay plain columns. */
export function takeRelations(intake: Intake, defined: Defined[]): string[] {
  const remarks: string[] = [];
  const linksOf = (table: FoundTable): Link[] =>
    table.foreignKeys.flatMap((key) => {
      const link = linkOf(intake, table, key);
      if (typeof link !== 'string') return [link];
      const subject = `${shown(table.name)}: the foreign key on ${key.columns.map(shown).join(', ')}`;
      remarks.push(`${subject} is no relation and is not in the model, because ${link}.`);
      return [];
    });
  // All are looked up first, since a key that becomes a relation may be read in another way.
  const all = defined.map(([definition, table]) => ({ definition, links: linksOf(table) }));
  for (const { definition, links } of all) {
    const takeKey = keyKeeper(definition.fields.map(({ key }) => key));
    definition.fields = definition.fields.map((field) => {
      const link = links.find(({ column }) => column.name === field.column);
      return link ? belongsToField(field, link, takeKey) : field;
    });
  }
  return remarks;
}
