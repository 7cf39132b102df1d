import { code, definePrinter, join, type Code } from '../../core/api.js';
import { servedRelations } from './relations.js';
import { appCall, object } from './shapes.js';

export const guardedWrite = definePrinter({
  name: 'guardedWrite',
  description:
    'The statements that store an input through `guarded`; for="update" gives those of a change',
  print(resource) {
    const { args, symbols, print } = resource;
    const isUpdate = args.for === 'update';
    const values = print('values', args);
    const hasValues = !['', '{}'].includes(values.text);
    const checks = print('uniqueEmails', args);
    const rows = isUpdate ? 'updated, stored' : symbols.row;
    const options: Code[] = [];
    if (hasValues && servedRelations(resource).length > 0) options.push(code('input'));
    if (checks.text !== '') options.push(code`after: async (tx, ${rows}) => {\n${checks}\n}`);

    const allowed = isUpdate
      ? code`${symbols.policy}.update(caller, ${symbols.row})`
      : code`${symbols.policy}.create(caller)`;
    const given = [
      ...(isUpdate ? [symbols.row] : []),
      code(hasValues ? 'values' : 'input'),
      code('caller'),
      ...(options.length > 0 ? [object(options)] : []),
    ];
    const isSlow = /\bawait\b/.test(values.text);
    return join([
      ...(isSlow
        ? [
            code`// Asked here too, to spare a refused caller's request the work below.\n${appCall('authorize', 'http/policy', allowed, 'caller')};`,
          ]
        : []),
      ...(hasValues ? [code`const values = ${values};`] : []),
      code`return ${isUpdate && !hasValues ? '' : 'await '}guarded.${isUpdate ? 'update' : 'create'}(${join(given, ', ')});`,
    ]);
  },
});
