import { code, imported, literal, type Code } from '../../core/code.js';
import { definePrinter } from '../../core/define.js';
import type { Model, Relation, Resource } from '../../core/resource.js';
import { columnOf, lines, object, property, servedRelations } from '../printers/shapes.js';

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

function argumentsOf(resource: Resource, relation: Relation): Code {
  const pointer = (model: Model, type: string, id: string): Code =>
    object([code`type: ${columnOf(model, type)}`, code`id: ${columnOf(model, id)}`]);
  switch (relation.kind) {
    case 'belongsTo':
      return code`${columnOf(resource, relation.column.key)}, ${linkable(relation.model)}`;
    case 'hasOne':
    case 'hasMany':
      return code`${columnOf(relation.model, relation.foreignKey)}, ${linkable(relation.model)}`;
    case 'morphTo': {
      const { typeColumn, idColumn, targets } = relation;
      const models = targets.map((model) => property(model.morphType, linkable(model)));
      return code`${pointer(resource, typeColumn.key, idColumn.key)}, ${object(models)}`;
    }
    case 'morphMany': {
      const { model, typeKey, idKey } = relation;
      return code`${pointer(model, typeKey, idKey)}, ${literal(resource.morphType)}, ${linkable(model)}`;
    }
    default: {
      const { pivot, fromKey, toKey, morph, model } = relation;
      const link = object([
        code`from: ${pivot}.${fromKey}`,
        code`to: ${pivot}.${toKey}`,
        morph && code`type: { column: ${pivot}.${morph.key}, value: ${literal(morph.type)} }`,
      ]);
      return code`${link}, ${linkable(model)}`;
    }
  }
}

export const adminRelated = definePrinter({
  name: 'adminRelated',
  description: 'How the admin pages find and name the rows of each relation',
  print: (resource) =>
    lines(
      servedRelations(resource).map((relation) => {
        const kind = 'pivot' in relation ? 'belongsToMany' : relation.kind;
        const call = imported(kind, '~/src/admin/relations.ts');
        return property(relation.key, code`${call}(${argumentsOf(resource, relation)})`);
      }),
    ),
});
