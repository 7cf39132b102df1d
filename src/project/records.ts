import type { Imports } from '../core/code.js';
import type { Conventions } from '../core/conventions.js';
import type { ResourceDefinition } from '../core/definitions.js';
import { failure, type StubsmithError } from '../core/errors.js';
import type { Files } from '../core/files.js';
import type { ListTarget } from '../core/plugins.js';
import type { Shape } from '../core/shapes.js';
import type { Table } from '../core/table.js';
import { readJson } from '../core/text.js';
import { projectRecord, resourceRecord } from './record-shapes.js';

/** The version of everything under `.stubsmith/`. Raise it only together with a migration. */
export const FORMAT = 1;

const PROJECT_FILE = '.stubsmith/project.json';
const RESOURCES = '.stubsmith/resources';

/** A file as we last generated it: the base of the next merge. */
export interface GeneratedFile {
  /** A hash of the unformatted text and Prettier's settings. While it holds, formatting is skipped. */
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
  /** With a shared folder: the exports that its files hold, by base module. `*` means all. */
  used?: Record<string, string[]>;
  /** Where the user has moved the files and folders that the conventions, or the config, name. */
  moved?: Record<string, string>;
}

function damaged(path: string, fault: string): StubsmithError {
  const hint = 'Restore it from version control.';
  return failure('damaged-record', `${path} is damaged: ${fault}.`, hint);
}

function readRecord<T>(files: Files, path: string, shape: Shape): T | undefined {
  const value = readJson(files, path);
  if (value === undefined) return undefined;
  const { format, ...record } = (value ?? {}) as { format?: unknown };
  if (typeof format === 'number' && format > FORMAT) {
    const message = `${path} has format ${format}, and this Stubsmith reads up to format ${FORMAT}.`;
    throw failure('newer-format', message, 'Upgrade Stubsmith.');
  }
  if (format !== FORMAT) throw damaged(path, 'it has no format version');
  const mismatch = (key: string, expected: string): StubsmithError =>
    damaged(path, `${key.replace(/\[(\d+)\]/g, '.$1')} should be ${expected}`);
  shape(record, { file: path, key: '', mismatch });
  return record as T;
}

function writeRecord(files: Files, path: string, record: object): void {
  const stored = { format: FORMAT, ...record };
  // A record that differs only in line endings or layout, as git or a formatter left it, stays.
  if (JSON.stringify(readJson(files, path)) === JSON.stringify(stored)) return;
  files.write(path, `${JSON.stringify(stored, null, 2)}\n`);
}

export const readProjectRecord = (files: Files): ProjectRecord | undefined =>
  readRecord<ProjectRecord>(files, PROJECT_FILE, projectRecord);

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
    const record = readRecord<ResourceRecord>(files, path, resourceRecord);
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
