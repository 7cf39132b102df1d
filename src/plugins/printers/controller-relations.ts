import { code, definePrinter, literal } from '../../core/api.js';
import type { Code, Model, PrinterContext, Relation } from '../../core/api.js';
import {
  isManyToMany,
  modelsOf,
  relationArguments,
  servedRelations,
  writableLinks,
} from './relations.js';
import { appCall, lines, object, property } from './shapes.js';

function target({ symbols, files }: Model): Code {
  const policy = files.policy !== undefined && code`policy: ${symbols.policy}`;
  return object([code`table: ${symbols.table}`, policy, code`transformer: ${symbols.transformer}`]);
}

function relationCall(resource: PrinterContext, relation: Relation): Code {
  const isMany = isManyToMany(relation);
  const input = isMany && relation.writable ? `input: ${literal(relation.inputKey)}` : undefined;
  const args = relationArguments(resource, relation, target, input);
  if (isMany) return appCall('belongsToMany', 'db/many-to-many', args);
  const { kind } = relation;
  return appCall(kind, kind.startsWith('morph') ? 'db/polymorphic' : 'db/relations', args);
}

/** A team's row may name only users of that team. */
function withinTeam(resource: PrinterContext, relation: Relation): Code {
  const { members, project } = resource;
  const call = relationCall(resource, relation);
  const isUser = ({ fullName }: Model): boolean => fullName === project.owners.user?.fullName;
  if (!members || !relation.writable || !modelsOf(relation).some(isUser)) return call;
  const isMorph = relation.kind === 'morphTo';
  const column = isMorph ? relation.idColumn : relation.kind === 'belongsTo' && relation.column;
  const input = column ? column.key : isManyToMany(relation) && relation.inputKey;
  const settings = object([
    code`user: ${members.user}, team: ${members.team}, input: ${literal(input)}`,
    isMorph && `type: ${literal(relation.typeColumn.key)}`,
  ]);
  return appCall('teammatesOnly', 'db/teammates', call, settings);
}

export const related = definePrinter({
  name: 'related',
  description: 'How each relation is loaded, checked and written',
  print: (resource) =>
    lines(servedRelations(resource).map((each) => property(each.key, withinTeam(resource, each)))),
});

/** No foreign key keeps such a parent from being deleted during the write. */
const mayLoseParent = (relation: Relation): boolean =>
  relation.kind === 'morphTo' || (relation.kind === 'belongsTo' && relation.model.softDeletes);

export const links = definePrinter({
  name: 'links',
  description:
    'The step that checks related ids (step="check") or writes and holds related rows (step="sync"); for="update" gives that of a change',
  print(resource) {
    const { args, symbols, key } = resource;
    const writable = servedRelations(resource).filter((relation) => relation.writable);
    const inputFor = (row: Code | string, hasOwnLinks: boolean): Code =>
      args.for === 'update' && hasOwnLinks
        ? appCall('newLinks', 'db/new-links', symbols.table, row, 'input')
        : code('input');
    if (args.step === 'sync') {
      const holdsParent = writable.some(mayLoseParent);
      if (!holdsParent && writableLinks(resource).length === 0) return code('');
      const [id, input] = [code`${symbols.row}.${key.key}`, inputFor('stored', holdsParent)];
      return code`await ${appCall('syncRelated', 'db/related', 'tx', 'related', id, input, 'caller')};`;
    }
    if (writable.length === 0) return code('');
    const input = inputFor(symbols.row, !writable.every(isManyToMany));
    return code`await ${appCall('checkRelated', 'db/related', 'related', input, 'caller')};`;
  },
});
