import { code, definePrinter, literal, type Code, type Model } from '../../core/api.js';
import { isManyToMany, relationArguments, servedRelations } from '../printers/relations.js';
import { appCall, columnOf, lines, object, property } from '../printers/shapes.js';

/** What the pages need to name a model's rows. It has a path only if it has pages to link to. */
function linkable(model: Model): Code {
  const { symbols, files, label, keyRule, route } = model;
  return object([
    code`table: ${symbols.table}`,
    code`id: ${files.validator === undefined ? keyRule : symbols.idSchema}`,
    label && code`label: ${columnOf(model, label.key)}`,
    files.policy !== undefined && code`policy: ${symbols.policy}`,
    files.menu !== undefined && `path: ${literal(encodeURI(`/admin/${route}`))}`,
  ]);
}

export const adminRelated = definePrinter({
  name: 'adminRelated',
  description: 'How the admin pages find and name the rows of each relation',
  print: (resource) =>
    lines(
      servedRelations(resource).map((relation) => {
        const kind = isManyToMany(relation) ? 'belongsToMany' : relation.kind;
        const args = relationArguments(resource, relation, linkable);
        return property(relation.key, appCall(kind, 'admin/relations', args));
      }),
    ),
});
