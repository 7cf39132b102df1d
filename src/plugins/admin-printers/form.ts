import { code, imported, join, literal, type Code } from '../../core/code.js';
import { definePrinter } from '../../core/define.js';
import type { ResolvedType } from '../../core/fields/types.js';
import type { PrinterContext } from '../../core/plugins.js';
import type { Column, Relation, Resource } from '../../core/resource.js';
import { columnOf, isManyToMany, lines, optionalObject } from '../printers/shapes.js';
import { isColumn, labelOf, partsOf, type Part } from './parts.js';

export const editedParts = (resource: Resource): Part[] =>
  partsOf(resource).filter((part) => (isColumn(part) ? !part.readonly : part.writable));

/** The type that is named after a column's storage, which stands in for one that has no control. */
function plainTypeOf({ types }: PrinterContext, { storage }: Column): ResolvedType {
  return types.of({ type: types.find(storage.kind) ?? 'string' });
}

function valueField(resource: PrinterContext, column: Column): Code {
  const [type, plain] = [resource.types.of(column), plainTypeOf(resource, column)];
  const own = type.control(column);
  const control = own.text === '' ? plain.control(column) : own;

  // The built-in controls already read text as their types do.
  const anything = code`${imported('z', 'zod')}.unknown()`;
  const fromText = type.fromText(column, anything);
  const readsOwnWay = ![anything, plain.fromText(column, anything)].some(
    ({ text }) => text === fromText.text,
  );
  // A default is in the stored form, so it can only be typed where that is the form sent.
  const isStoredAsSent = type.store(column, anything).text === anything.text;
  const initial = !column.hidden && isStoredAsSent ? column.default : undefined;

  const options = optionalObject([
    column.hidden && 'hidden: true',
    initial?.kind === 'value' && `initial: ${literal(initial.value)}`,
    readsOwnWay && code`fromText: ${fromText}`,
  ]);
  const parts = [literal(labelOf(column)), columnOf(resource, column.key), control, options];
  return code`${imported('formField', '~/src/admin/fields.ts')}(${join(parts, ', ')})`;
}

function choiceField(relation: Relation): Code {
  const isMany = isManyToMany(relation);
  const parts = [
    literal(labelOf(relation)),
    isMany && literal(relation.inputKey),
    `related.${relation.key}`,
    relation.hidden && '{ hidden: true }',
  ];
  const call = imported(isMany ? 'chooseMany' : 'chooseOne', '~/src/admin/choices.ts');
  return code`${call}(${join(parts, ', ')})`;
}

export const adminForm = definePrinter({
  name: 'adminForm',
  description: "The fields of the admin pages' form, each with its control",
  print: (resource) =>
    lines(
      editedParts(resource).map((part) =>
        isColumn(part) ? valueField(resource, part) : choiceField(part),
      ),
    ),
});
