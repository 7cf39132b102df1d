import type { Access, ResourceDefinition } from '../../core/definitions.js';
import { whoMayUse } from '../../core/resources/access.js';
import { editable } from '../../core/resources/declare.js';
import type { Report } from '../../pipeline/report.js';
import type { Intake, Outcome } from './define.js';
import { columnList, shown } from './names.js';
import { overlookedCredentials } from './outdated.js';
import { hasSessions } from './people.js';

const ROW_SECURITY =
  "it has row-level security, which can't tell the app's callers apart: they all reach the database as one user";

function whyClosed({ revision, tables }: Intake, definition: ResourceDefinition): string {
  // An earlier version may have imported it without routes, and seen fewer credentials.
  const overlooked = revision.stored.has(definition.name) ? overlookedCredentials(definition) : [];
  const credentials = definition.fields.filter(
    (field) => field.existing?.credential ?? overlooked.includes(field),
  );
  const reasons = [
    credentials.length > 0 && `it holds credentials (${columnList(credentials)})`,
    credentials.length === 0 &&
      hasSessions(definition.table, tables) &&
      'people sign in with it, and it holds their contact data',
    tables.get(definition.table)?.hasRowSecurity && ROW_SECURITY,
  ];
  return reasons.filter(Boolean).join(', and ');
}

/** Decides who may use each table that this run brings in, or gives routes to. `asked` is `--access`. */
export function settleAccess(
  report: Report,
  intake: Intake,
  outcomes: Outcome[],
  asked?: Access,
): void {
  const unchanged: string[] = [];
  for (const { table, status, resource: name = '' } of outcomes) {
    const current = intake.revision.catalog.get(name);
    if (current?.table !== table || current.existing?.unserved !== undefined) continue;
    if (status === 'known') {
      if (asked !== undefined && asked !== (current.access ?? 'open')) unchanged.push(name);
      continue;
    }
    const definition = editable(intake.revision, current);
    const reason = whyClosed(intake, definition);
    // A table that is only pointed at was not what the flag was meant to open.
    const wanted = status === 'resource' || reason === '' ? asked : undefined;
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
