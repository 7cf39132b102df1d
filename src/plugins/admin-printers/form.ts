import { code, definePrinter, imported, literal } from '../../core/api.js';
import type { Code, Column, PrinterContext, Relation } from '../../core/api.js';
import { isManyToMany } from '../printers/relations.js';
import { appCall, columnOf, lines, optionalObject } from '../printers/shapes.js';
import { editedParts, isColumn, labelOf } from './parts.js';

function valueField(resource: PrinterContext, column: Column): Code {
  const { types } = resource;
  const type = types.of(column);
  // The type that is named after the column's storage stands in for one that has no control.
  const plain = types.of({ type: types.find(column.storage.kind) ?? 'string' });
  const own = type.control(column);
  const control = own.text === '' ? plain.control(column) : own;

  // The built-in controls already read text as their types do.
  const anything = code`${imported('z', 'zod')}.unknown()`;
  const fromText = type.fromText(column, anything);
  const usual = [anything.text, plain.fromText(column, anything).text];
  // A default is in the stored form, so it can only be typed where that is the form sent.
  const isStoredAsSent = type.store(column, anything).text === anything.text;
  const initial = !column.hidden && isStoredAsSent ? column.default : undefined;

  const options = optionalObject([
    column.hidden && 'hidden: true',
    initial?.kind === 'value' && `initial: ${literal(initial.value)}`,
    !usual.includes(fromText.text) && code`fromText: ${fromText}`,
  ]);
  const args = [literal(labelOf(column)), columnOf(resource, column.key), control, options];
  return appCall('formField', 'admin/fields', ...args);
}

function choiceField(relation: Relation): Code {
  const isMany = isManyToMany(relation);
  const args = [
    literal(labelOf(relation)),
    isMany && literal(relation.inputKey),
    `related.${relation.key}`,
    relation.hidden && '{ hidden: true }',
  ];
  return appCall(isMany ? 'chooseMany' : 'chooseOne', 'admin/choices', ...args);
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
