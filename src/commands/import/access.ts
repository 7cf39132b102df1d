import type { Access, ResourceDefinition } from '../../core/definitions.js';
import type { FoundTable } from '../../core/found-tables.js';
import { whoMayUse } from '../../core/resources/access.js';
import { editable, type Revision } from '../../core/resources/declare.js';
import type { Workspace } from '../../pipeline/workspace.js';
import type { MakeRequest } from '../make/request.js';
import type { Outcome } from './import-tables.js';
import { columnList, shown } from './names.js';
import { overlookedCredentials } from './outdated.js';

interface Imported {
  tables: ReadonlyMap<string, FoundTable>;
  outcomes: readonly Outcome[];
  /** The requests of this run. Those without `only` get routes. */
  routed: readonly MakeRequest[];
  /** What `--access` said. */
  asked: Access | undefined;
}

function whyClosed(
  definition: ResourceDefinition,
  table: FoundTable | undefined,
  isNew: boolean,
): string[] {
  // An earlier version may have imported it without routes, and seen fewer credentials.
  const overlooked = isNew ? [] : overlookedCredentials(definition);
  const credentials = definition.fields.filter(
    (field) => field.existing?.credential ?? overlooked.includes(field),
  );
  return [
    ...(credentials.length > 0 ? [`it holds credentials (${columnList(credentials)})`] : []),
    ...(table?.hasRowSecurity
      ? [
          "it has row-level security, which can't tell the app's callers apart: they all reach the database as one user",
        ]
      : []),
  ];
}

/** Decides who may use each table that this run brings in, or gives routes to. */
export function settleAccess(
  { report }: Workspace,
  revision: Revision,
  { tables, outcomes, routed, asked }: Imported,
): void {
  const unchanged: string[] = [];
  for (const { table, status, resource: name = '' } of outcomes) {
    const current = revision.catalog.get(name);
    if (current?.table !== table || current.existing?.unserved !== undefined) continue;
    const getsRoutes = status !== 'related' && routed.some((request) => request.name === name);
    if (status === 'known' && !getsRoutes) {
      if (asked !== undefined && asked !== (current.access ?? 'open')) unchanged.push(name);
      continue;
    }
    const definition = editable(revision, current);
    const reason = whyClosed(definition, tables.get(table), status !== 'known').join(', and ');
    // A table that is only pointed at was not what the flag was meant to open.
    const wanted = getsRoutes || reason === '' ? asked : undefined;
    if (reason === '') definition.access = wanted ?? definition.access;
    else if (wanted === undefined || wanted === 'closed') {
      definition.access = 'closed';
      report.notice(
        `${shown(table)} starts closed, because ${reason}. Edit the policy of ${name} to let callers in.`,
      );
    } else {
      definition.access = wanted;
      report.warnings.push(
        `${shown(table)} will be open to ${whoMayUse(wanted)}, though ${reason}.`,
      );
    }
  }
  if (unchanged.length > 0) {
    report.notice(
      `--access is for new routes, so these stay as they are: ${unchanged.join(', ')}. To change one: stubsmith make:resource ${unchanged[0]} --access ${asked}`,
    );
  }
}
