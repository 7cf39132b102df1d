import { isIdentifier } from '../core/code.js';
import { locate } from '../core/conventions.js';
import type { FieldDefinition } from '../core/definitions.js';
import { inputError } from '../core/errors.js';
import { blame } from '../core/resources/culprit.js';
import type { ExportedEnum } from '../project/enums.js';
import type { Project } from './project.js';

/** Reads the values of each `enum:Name` field from the project's source. */
export async function findEnums(
  { tree, conventions }: Project,
  fields: readonly FieldDefinition[],
): Promise<void> {
  for (const field of fields) {
    const { type, target: name, key } = field;
    if (type !== 'enum' || name === undefined) continue;
    const { findExportedEnum } = await import('../project/enums.js');
    const folder = locate('src', conventions);
    const findIn = async (place?: string): Promise<ExportedEnum | undefined> =>
      place !== undefined && isIdentifier(name) ? findExportedEnum(tree, place, name) : undefined;
    const found = (await findIn(conventions.databasePackage)) ?? (await findIn(folder));
    if (!found) {
      const error = inputError(
        `"${key}" uses the enum ${name}, which nothing in ${conventions.databasePackage ?? (folder || 'the project')} exports.`,
        `Make it with stubsmith make:enum ${name}, or list the values: ${key}:enum(draft,live).`,
      );
      throw blame(error, { field: key });
    }
    field.enum = { name, ...found };
  }
}
