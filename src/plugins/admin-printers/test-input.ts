import { code, literal } from '../../core/code.js';
import { definePrinter } from '../../core/define.js';
import { object, property } from '../printers/shapes.js';
import { inputEntries } from '../printers/test-data.js';
import { editedParts } from './form.js';
import { columnsOfPart, isColumn } from './parts.js';

const adminInput = definePrinter({
  name: 'adminInput',
  description: 'A valid request, `input`, as it is typed into the form',
  print(resource) {
    const sent = inputEntries(resource).map(([key]) => key);
    const retyped = editedParts(resource).flatMap((part) => {
      if (isColumn(part)) {
        const isJson = part.storage.kind === 'json' || part.storage.exact?.sql.endsWith('[]');
        return isJson ? [property(part.key, `JSON.stringify(input.${part.key})`)] : [];
      }
      if (part.kind !== 'morphTo' || !sent.includes(part.idColumn.key)) return [];
      const [type, id] = [part.typeColumn.key, part.idColumn.key];
      return [property(id, `\`\${input.${type}}:\${input.${id}}\``)];
    });
    return retyped.length === 0 ? code('input') : object(['...input', ...retyped]);
  },
});

const adminRequired = definePrinter({
  name: 'adminRequired',
  description: 'The controls that an empty form has errors for, quoted, with commas between',
  print(resource) {
    const required = editedParts(resource)
      .flatMap((part) => columnsOfPart(part).slice(-1))
      .filter(({ required }) => required)
      // An unticked box is a value.
      .filter(
        (column) => !resource.types.of(column).control(column).text.includes('checkboxInput'),
      );
    return code(required.map(({ key }) => literal(key)).join(', '));
  },
});

export const pageTestPrinters = [adminInput, adminRequired];
