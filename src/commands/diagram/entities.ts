import type { Column, Relation, Resource } from '../../core/resource.js';
import { createResolver } from '../../core/resources/resolve.js';
import type { Project } from '../../pipeline/project.js';
import { storedCatalog } from '../../pipeline/workspace.js';

interface Attribute {
  name: string;
  column: string;
  type: string;
  nullable: boolean;
  keys: ('PK' | 'FK' | 'UK')[];
}

interface Edge {
  name: string;
  kind: 'belongsTo' | 'morphTo' | 'belongsToMany' | 'morphToMany';
  target: string;
  /** Whether a row can be without the other. */
  optional: boolean;
  /** Whether no two rows point at the same one. */
  unique: boolean;
}

/** One model, with the relations that it holds. Each relation is on one side only. */
export interface Entity {
  name: string;
  table: string;
  columns: Attribute[];
  relations: Edge[];
}

function attributeOf({ schema }: Resource, column: Column): Attribute {
  const { key, storage, nullable, unique } = column;
  const isKey = column.primary !== undefined || schema.primaryKey?.columns.includes(column.column);
  const isForeign = schema.foreignKeys.some((each) => each.column === column.column);
  const keys = [isKey && 'PK', isForeign && 'FK', unique && !isKey && 'UK'] as const;
  return {
    name: key,
    column: column.column,
    type: storage.kind === 'native' ? storage.exact.sql : column.type,
    nullable,
    keys: keys.filter((each) => typeof each === 'string'),
  };
}

function edge(name: string, kind: Edge['kind'], model: { fullName: string }): Edge {
  return { name, kind, target: model.fullName, optional: true, unique: false };
}

function edgesOf({ pivots }: Resource, relation: Relation): Edge[] {
  const { key, kind } = relation;
  if (kind === 'belongsTo') {
    const { nullable: optional, unique } = relation.column;
    return [{ ...edge(key, kind, relation.model), optional, unique }];
  }
  if (kind === 'morphTo') return relation.targets.map((model) => edge(key, kind, model));
  if (!('pivot' in relation) || !relation.declared) return [];
  const holdsPivot = pivots.some(({ symbol }) => symbol.text === relation.pivot.text);
  return holdsPivot || relation.morph !== undefined
    ? [edge(key, relation.kind, relation.model)]
    : [];
}

function entityOf(resource: Resource): Entity {
  const { fullName: name, table, owner, scope } = resource;
  const columns = resource.columns.map((column) => attributeOf(resource, column));
  const relations = resource.relations.flatMap((relation) => edgesOf(resource, relation));
  if (owner && !relations.some((relation) => relation.name === scope))
    relations.push({ ...edge(scope, 'belongsTo', owner), optional: false });
  return { name, table, columns, relations };
}

export function entitiesOf(project: Project): Entity[] {
  const catalog = storedCatalog(project);
  const resolver = createResolver(catalog, project.registry.types);
  return [...catalog.keys()].sort().map((name) => entityOf(resolver.resource(name)));
}

/** Mermaid has no quotes for an attribute's type or name, and takes PK, FK and UK as its own words. */
function word(text: string): string {
  const plain = text.replace(/[^\w\u00C0-\uFFFF]+/g, '_').replace(/(?<=.)_$/, '');
  return /^(\d|(pk|fk|uk)\b)/i.test(plain) ? `_${plain}` : plain;
}

function attributeLine({ name, type, nullable, keys }: Attribute): string {
  const parts = [word(type), word(name), keys.join(', '), nullable && '"optional"'];
  return parts.filter(Boolean).join(' ');
}

function edgeLine(from: string, { name, kind, target, optional, unique }: Edge): string {
  const parent = kind.endsWith('Many') ? '}o' : optional ? '|o' : '||';
  const line = kind.startsWith('morph') ? '..' : '--';
  return `"${target}" ${parent}${line}${unique ? 'o|' : 'o{'} "${from}" : "${name}"`;
}

/** Names of models and relations hold only letters, digits, _ and /, so quotes are all that they need. */
export function mermaidOf(entities: readonly Entity[]): string {
  const boxes = entities.flatMap(({ name, columns }) => [
    `"${name}" {`,
    ...columns.map((column) => `  ${attributeLine(column)}`),
    '}',
  ]);
  const lines = entities.flatMap((from) => from.relations.map((each) => edgeLine(from.name, each)));
  return ['erDiagram', ...[...boxes, ...lines].map((line) => `  ${line}`)].join('\n');
}
