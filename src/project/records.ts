import type { Imports } from '../core/code.js';
import type { Conventions } from '../core/conventions.js';
import type { ResourceDefinition } from '../core/definitions.js';
import { failure } from '../core/errors.js';
import type { Files } from '../core/files.js';
import type { ListTarget } from '../core/plugins.js';
import type { Table } from '../core/table.js';
import { readJson } from '../core/text.js';
import { projectRecordFault, resourceRecordFault } from './record-shapes.js';

/** The version of everything under `.stubsmith/`. Raise it only together with a migration. */
export const FORMAT = 1;

const PROJECT_FILE = '.stubsmith/project.json';
const RESOURCES = '.stubsmith/resources';

/** A file as we last generated it: the base of the next merge. */
export interface GeneratedFile {
  /** Of the text before formatting and of the settings, so that unchanged text isn't formatted again. */
  hash: string;
  /** Kept as lines, so that git can merge records. */
  lines: string[];
}

/** What a generator added to a shared file: statements, or an item of `list`. */
export interface SharedEntry {
  path: string;
  text: string;
  imports: Imports;
  list?: ListTarget;
}

export interface GeneratorOutput {
  files: Record<string, GeneratedFile>;
  entries: SharedEntry[];
}

export interface ResourceRecord {
  resource: ResourceDefinition;
  /** Its tables as the migrations have them. */
  tables: Table[];
  outputs: Record<string, GeneratorOutput>;
  /** Where the user has moved its files, by the path that their generator gives them. */
  moved?: Record<string, string>;
}

export interface ProjectRecord {
  conventions: Partial<Conventions>;
  /** The base app's files that we wrote, by their path in the default layout. */
  files: Record<string, GeneratedFile>;
  /** Where the user has moved the files and folders that the conventions, or the config, name. */
  moved?: Record<string, string>;
}

function readRecord<T>(
  files: Files,
  path: string,
  faultOf: (value: unknown) => string | undefined,
): T | undefined {
  const value = readJson(files, path);
  if (value === undefined) return undefined;
  const { format, ...record } = (value ?? {}) as { format?: unknown };
  if (typeof format === 'number' && format > FORMAT) {
    const message = `${path} has format ${format}, and this Stubsmith reads up to format ${FORMAT}.`;
    throw failure('newer-format', message, 'Upgrade Stubsmith.');
  }
  const fault = format === FORMAT ? faultOf(record) : 'it has no format version';
  if (fault !== undefined) {
    throw failure(
      'damaged-record',
      `${path} is damaged: ${fault}.`,
      'Restore it from version control.',
    );
  }
  return record as T;
}

function writeRecord(files: Files, path: string, record: object): void {
  const stored = { format: FORMAT, ...record };
  // A record that only a checkout's line endings or a formatter set apart is left alone.
  if (JSON.stringify(readJson(files, path)) === JSON.stringify(stored)) return;
  files.write(path, `${JSON.stringify(stored, null, 2)}\n`);
}

export const readProjectRecord = (files: Files): ProjectRecord | undefined =>
  readRecord<ProjectRecord>(files, PROJECT_FILE, projectRecordFault);

export const writeProjectRecord = (files: Files, record: ProjectRecord): void =>
  writeRecord(files, PROJECT_FILE, record);

const recordPath = ({ path }: ResourceDefinition): string => `${RESOURCES}/${path}.json`;

function recordPaths(files: Files, folder: string): string[] {
  return files.list(folder).flatMap((name) => {
    if (name.endsWith('/')) return recordPaths(files, `${folder}/${name.slice(0, -1)}`);
    return name.endsWith('.json') ? [`${folder}/${name}`] : [];
  });
}

export function readResourceRecords(files: Files): Map<string, ResourceRecord> {
  const records = new Map<string, ResourceRecord>();
  for (const path of recordPaths(files, RESOURCES)) {
    const record = readRecord<ResourceRecord>(files, path, resourceRecordFault);
    if (!record) continue;
    if (recordPath(record.resource).normalize() !== path.normalize()) {
      const message = `${path} is the record of ${record.resource.name}, which belongs at ${recordPath(record.resource)}.`;
      throw failure('damaged-record', message, 'Move it back, or delete it if it is a copy.');
    }
    records.set(record.resource.name, record);
  }
  return records;
}

export const writeResourceRecord = (files: Files, record: ResourceRecord): void =>
  writeRecord(files, recordPath(record.resource), record);

export const deleteResourceRecord = (files: Files, resource: ResourceDefinition): void =>
  files.delete(recordPath(resource));
