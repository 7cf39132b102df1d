import type { Catalog, ResourceDefinition } from '../definitions.js';
import { inputError } from '../errors.js';
import { namesOf } from '../names.js';
import { blame, blaming } from './blame.js';
import { checkExisting } from './existing.js';
import { incomingLinks, modelOf, ownerOf } from './lookup.js';

const overlap = (a: string, b: string): boolean =>
  `${a}/`.startsWith(`${b}/`) || `${b}/`.startsWith(`${a}/`);

function checkClashes(catalog: Catalog, definition: ResourceDefinition): void {
  const { name, table, route, path } = definition;
  for (const other of catalog.values()) {
    if (other.name === name) continue;
    const shared = [
      other.table.toLowerCase() === table.toLowerCase() && `the table "${table}"`,
      overlap(other.route.toLowerCase(), route.toLowerCase()) && `the route /api/${other.route}`,
    ].filter(Boolean);
    if (other.path === path)
      throw inputError(`${name} would share its files with ${other.name}.`, 'Choose another name.');
    if (shared.length === 0) continue;
    const own = namesOf(name.replaceAll('/', ' '));
    const [tableName, routeName] = name.includes('/')
      ? [own.pluralSnake, own.pluralKebab]
      : ['<table>', '<path>'];
    throw inputError(
      `${name} would share ${shared.join(' and ')} with ${other.name}.`,
      `Give it its own: --table-name ${tableName} --route ${routeName}`,
    );
  }
}

function checkPivots(catalog: Catalog): void {
  const uses = new Map([...catalog.values()].map(({ table, name }) => [table.toLowerCase(), name]));
  for (const { name, fields } of catalog.values()) {
    const own = new Set<string>();
    for (const { pivot, target = '', key, type } of fields) {
      if (!pivot) continue;
      const table = pivot.table.toLowerCase();
      const use = `the relation of ${pivot.type ? `any model with ${target}` : [name, target].sort().join(' with ')}`;
      if ((uses.get(table) ?? use) !== use || own.has(table)) {
        throw blame(
          inputError(
            `"${key}" of ${name} needs the table "${pivot.table}", which ${uses.get(table)} has.`,
            `Name another in brackets: ${key}:${type}(other_table).`,
          ),
          { model: name, field: key },
        );
      }
      uses.set(table, use);
      own.add(table);
    }
  }
}

/** Refuses models that require each other, since neither could get its first row. */
function checkCycles(catalog: Catalog, changed: readonly ResourceDefinition[]): void {
  const incoming = incomingLinks(catalog);
  const requiredBy = (definition: ResourceDefinition): [string, string][] => {
    const owner = ownerOf(catalog, definition);
    const required = definition.fields.filter(({ nullable, existing }) => !nullable && !existing);
    return [
      ...required.flatMap((field): [string, string][] => {
        if (field.type === 'belongsTo') return [[field.key, modelOf(field) ?? '']];
        const targets = (incoming.get(definition.name) ?? [])
          .filter((link) => link.field.type === 'morphMany' && link.field.via === field.key)
          .map(({ from }) => from.name);
        const target = targets.find((name) => name !== definition.name) ?? targets[0];
        return target === undefined ? [] : [[field.key, target]];
      }),
      ...(owner ? [[definition.scope, owner.name] as [string, string]] : []),
    ];
  };
  const cleared = new Set<string>();
  const visit = (definition: ResourceDefinition | undefined, trail: [string, string][]): void => {
    if (!definition || cleared.has(definition.name)) return;
    const start = trail.findIndex(([name]) => name === definition.name);
    if (start !== -1) {
      const cycle = trail.slice(start);
      const [model, key] = cycle[0] ?? [];
      throw blame(
        inputError(
          `${[...cycle.map(([name]) => name), definition.name].join(' requires ')}, so no first row could be made.`,
          `One side must be optional: on ${model}, write ${key}? with the question mark.`,
        ),
        { model, field: key },
      );
    }
    for (const [key, target] of requiredBy(definition))
      visit(catalog.get(target), [...trail, [definition.name, key]]);
    cleared.add(definition.name);
  };
  changed.forEach((definition) => visit(definition, []));
}

/** Checks what no resource can tell by itself. */
export function checkCatalog(catalog: Catalog, changed: readonly ResourceDefinition[]): void {
  for (const check of [checkClashes, checkExisting]) {
    for (const definition of changed)
      blaming({ model: definition.name }, () => check(catalog, definition));
  }
  checkPivots(catalog);
  checkCycles(catalog, changed);
}
