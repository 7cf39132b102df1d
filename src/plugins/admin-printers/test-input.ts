import { code, type Printer } from '../../core/api.js';
import { object, property, quotedKeys } from '../printers/shapes.js';
import { validInputOf } from '../printers/test-data.js';
import { columnsOfPart, editedParts, isColumn } from './parts.js';

export const pageTestPrinters: Printer[] = [
  {
    name: 'adminInput',
    description: 'A valid request, `input`, as it is typed into the form',
    print(resource) {
      const sent = validInputOf(resource);
      const retyped = editedParts(resource).flatMap((part) => {
        if (isColumn(part)) {
          const isJson = part.storage.kind === 'json' || part.storage.exact?.sql.endsWith('[]');
          return isJson ? [property(part.key, `JSON.stringify(input.${part.key})`)] : [];
        }
        if (part.kind !== 'morphTo' || !sent.has(part.idColumn.key)) return [];
        const [type, id] = [part.typeColumn.key, part.idColumn.key];
        return [property(id, `\`\${input.${type}}:\${input.${id}}\``)];
      });
      return retyped.length === 0 ? code('input') : object(['...input', ...retyped]);
    },
  },
  {
    name: 'adminRequired',
    description: 'The controls that an empty form has errors for, quoted, with commas between',
    print: (resource) =>
      quotedKeys(
        editedParts(resource)
          .flatMap((part) => columnsOfPart(part).slice(-1))
          .filter(({ required }) => required)
          // A checkbox that is not ticked sends false, so it is never missing.
          .filter((each) => !resource.types.of(each).control(each).text.includes('checkboxInput')),
      ),
  },
];
