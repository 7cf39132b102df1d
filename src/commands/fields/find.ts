import type { FieldDefinition, ResourceDefinition } from '../../core/definitions.js';
import { inputError, suggest } from '../../core/errors.js';
import { keyOf } from '../../core/names.js';
import { createResolver } from '../../core/resources/resolve.js';
import type { Project } from '../../pipeline/project.js';
import { storedCatalog } from '../../pipeline/workspace.js';

/** Finds a field by its key in any spelling, or by its column: `category_id` gives `category`. */
export function findField(
  { fields }: ResourceDefinition,
  input: string,
): FieldDefinition | undefined {
  const name = input.trim().replace(/\??(:.*)?$/s, '');
  const key = keyOf(name).toLowerCase();
  return (
    fields.find((field) => field.key.toLowerCase() === key) ??
    fields.find(({ column }) => column === name) ??
    fields.find((field) => field.type === 'belongsTo' && `${field.key.toLowerCase()}id` === key)
  );
}

/** Like `findField`. The error says where a name comes from that is in the code but is no field. */
export function requireField(
  project: Project,
  definition: ResourceDefinition,
  input: string,
): FieldDefinition {
  const field = findField(definition, input);
  if (field) return field;
  const { name, fields } = definition;
  const key = keyOf(input);
  const resource = createResolver(storedCatalog(project), project.registry.types).resource(name);
  const relation = resource.relations.find((each) => each.key === key);
  if (relation && 'model' in relation) {
    throw inputError(
      `"${key}" of ${name} is the other side of a relation that ${relation.model.fullName} declares.`,
      `Change that field of ${relation.model.fullName}.`,
    );
  }
  if (resource.columns.some((column) => column.key === key)) {
    throw inputError(
      `"${key}" is not a field of its own: ${name} gets it from its options or from a relation.`,
      `Its fields are changed by name, and its options with stubsmith make:resource ${name} --id, --scope or --no-soft-deletes.`,
    );
  }
  const keys = fields.map((field) => field.key);
  throw inputError(`${name} has no field "${input}".`, suggest(input, keys));
}

/** The keys that code reaches a field by: its own, and those of its columns. */
export function keysOf({ key, type, existing }: FieldDefinition): string[] {
  if (type === 'belongsTo') return [key, existing?.foreignKey?.key ?? `${key}Id`];
  return type === 'morphTo' ? [key, `${key}Type`, `${key}Id`] : [key];
}

export function columnsOf({ column, type, via, pivot }: FieldDefinition): string[] {
  if (via !== undefined || pivot) return [];
  return type === 'morphTo' ? [`${column}_type`, `${column}_id`] : [column];
}
