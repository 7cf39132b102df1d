import { quoteForShell, spellField } from '../fields/spell.js';
import type { Revision } from './declare.js';
import { signInModel, type Link } from './lookup.js';

/**
 * A project's sign-in deletes its users and knows nothing of our tables. So a new required relation
 * to them cascades, unless it says `restrict`. A field that is given again keeps what it had.
 */
export function settleUsersRows(revision: Revision, { from, field }: Link): void {
  const users = signInModel(revision.catalog, 'users');
  const isRequired = !field.nullable || field.key === from.scope;
  const isStated = field.cascade ?? field.restrict ?? field.existing;
  if (!users || field.target !== users.name || field.type !== 'belongsTo') return;
  if (!isRequired || isStated) return;

  const old = revision.stored.get(from.name)?.fields.find(({ key }) => key === field.key);
  if (old?.type === field.type && old.target === field.target) {
    if (old.cascade) field.cascade = true;
    return;
  }
  const restricting = quoteForShell(spellField({ ...field, restrict: true }));
  field.cascade = true;
  revision.notice(
    `"${field.key}" is stored with cascade: when your code deletes a row of "${users.table}", its rows in "${from.table}" are deleted too.` +
      `\n  To refuse that delete instead: stubsmith make:field ${from.name} ${restricting}`,
  );
}
