import type { Catalog, FieldDefinition, ResourceDefinition } from '../definitions.js';
import { inputError } from '../errors.js';
import { namesOf } from '../names.js';
import { blame, blaming } from './culprit.js';
import { checkExisting } from './existing.js';
import { incomingLinks, ownerOf } from './lookup.js';

const overlap = (a: string, b: string): boolean =>
  `${a}/`.startsWith(`${b}/`) || `${b}/`.startsWith(`${a}/`);

function checkClashes(catalog: Catalog, definition: ResourceDefinition): void {
  const { name, table, route, path } = definition;
  for (const other of catalog.values()) {
    if (other.name === name) continue;
    const isSameSchema = other.existing?.source?.schema === definition.existing?.source?.schema;
    const shared = [
      isSameSchema && other.table.toLowerCase() === table.toLowerCase() && `the table "${table}"`,
      overlap(other.route.toLowerCase(), route.toLowerCase()) && `the route /api/${other.route}`,
    ].filter(Boolean);
    if (other.path === path)
      throw inputError(`${name} would share its files with ${other.name}.`, 'Choose another name.');
    if (shared.length === 0) continue;
    const own = namesOf(name.replaceAll('/', ' '));
    const flags = name.includes('/')
      ? `--table-name ${own.pluralSnake} --route ${own.pluralKebab}`
      : '--table-name <table> --route <path>';
    const message = `${name} would share ${shared.join(' and ')} with ${other.name}.`;
    throw inputError(message, `Give it its own: ${flags}`);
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
        const message = `"${key}" of ${name} needs the table "${pivot.table}", which ${uses.get(table)} has.`;
        const hint = `Name another in brackets: ${key}:${type}(other_table).`;
        throw blame(inputError(message, hint), { model: name, field: key });
      }
      uses.set(table, use);
      own.add(table);
    }
  }
}

/** Refuses models that require each other, since neither could get its first row. */
function checkCycles(catalog: Catalog, changed: readonly ResourceDefinition[]): void {
  const incoming = incomingLinks(catalog);
  /** The model that a required field needs a row of. A morphTo takes any other before its own. */
  const parentOf = (model: string, { key, type, target }: FieldDefinition): string | undefined => {
    if (type === 'belongsTo') return target;
    const targets = (incoming.get(model) ?? [])
      .filter(({ field }) => field.type === 'morphMany' && field.via === key)
      .map(({ from }) => from.name);
    return targets.find((name) => name !== model) ?? targets[0];
  };
  const cleared = new Set<string>();
  const visit = (name: string | undefined, trail: { model: string; field: string }[]): void => {
    const definition = catalog.get(name ?? '');
    if (!definition || cleared.has(definition.name)) return;
    const { name: model, fields, scope } = definition;
    const start = trail.find((step) => step.model === model);
    if (start) {
      const cycle = [...trail.slice(trail.indexOf(start)), start].map((step) => step.model);
      const message = `${cycle.join(' requires ')}, so no first row could be made.`;
      const hint = `One side must be optional: on ${model}, write ${start.field}? with the question mark.`;
      throw blame(inputError(message, hint), start);
    }
    const owner = ownerOf(catalog, definition);
    for (const field of fields.filter(({ nullable, existing }) => !nullable && !existing))
      visit(parentOf(model, field), [...trail, { model, field: field.key }]);
    visit(owner?.name, [...trail, { model, field: scope }]);
    cleared.add(model);
  };
  for (const { name } of changed) visit(name, []);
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
