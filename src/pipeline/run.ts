import type { RunFlags } from '../core/command.js';
import type { Conventions } from '../core/conventions.js';
import type { Catalog } from '../core/definitions.js';
import type { Dialect, DialectName } from '../core/dialect.js';
import { StubsmithError } from '../core/errors.js';
import type { Change, Files } from '../core/files.js';
import type { Revision } from '../core/resources/declare.js';
import type { Ui } from '../core/ui.js';
import type { Location } from '../project/location.js';
import { DEFAULT_CONVENTIONS, type Project } from '../project/project.js';
import {
  readProjectRecord,
  readResourceRecords,
  type ProjectRecord,
  type ResourceRecord,
  type SharedEntry,
} from '../project/records.js';
import { Sources } from '../project/sources.js';
import { layoutOf } from '../project/survey/layout.js';
import type { StubResult } from '../render/doubts.js';
import { createFormatter, type Formatter } from '../render/format.js';
import { createStubs, type Stubs } from '../render/index.js';
import type { Tree } from '../tree/tree.js';
import type { MakeRequest } from '../commands/make/make.js';
import type { PlanMigration } from './migration.js';
import { withMoves } from './moved/conventions.js';

/** What the pipeline needs from the database plugins. */
export interface Databases {
  dialects: Readonly<Record<DialectName, Dialect>>;
  planMigration: PlanMigration;
  /** Throws where two branches have each added a migration. */
  refuseFork: (files: Files, folder: string) => void;
  /** Adds the user's own tables to the revision, where these requests name or point at them. */
  adoptTables(run: Run, requests: readonly MakeRequest[]): Promise<void>;
  tablesWithRows: (run: Run, tables: readonly string[]) => Promise<string[]>;
}

export interface RunSetup {
  project: Project;
  location: Location;
  tree: Tree;
  flags: RunFlags;
  ui: Ui;
  databases: Databases;
}

export interface RunConflict extends Change {
  /** What is wrong, as the end of a sentence that starts with the path. */
  problem: string;
  hint: string;
}

/** The state of one command: what it has read, and what it means to write and say. */
export class Run {
  readonly project: Project;
  location: Location;
  readonly tree: Tree;
  readonly flags: RunFlags;
  readonly ui: Ui;
  readonly databases: Databases;
  readonly formatter: Formatter;

  readonly notices = new Set<string>();
  readonly nextSteps = new Set<string>();
  readonly conflicts: RunConflict[] = [];
  /** What waits for a confirmation, so that the user is asked once, and about all of it. */
  readonly warnings: string[] = [];
  /** The files that were written with conflict markers. */
  readonly marked: string[] = [];
  /** The files that were looked at and needed no change. */
  readonly unchanged = new Set<string>();
  readonly followUps: { command: string; args: readonly string[] }[] = [];
  /** The files of resources that what this run rendered imports. */
  readonly imported = new Set<string>();
  /** What the stubs that aren't ours gave, which is checked when all files are made. */
  readonly stubResults: StubResult[] = [];
  /** How many generators are waiting for one that they called. */
  depth = 0;
  /** False keeps the run out of the undo history. */
  remember = true;
  items: unknown[] | undefined;
  /** What a command reports although it fails. */
  findings: { changes: Change[]; notices?: string[] } | undefined;
  /** While set, new entries of shared files wait here, by path and kind, to be added together. */
  heldEntries: Map<string, Map<string, SharedEntry[]>> | undefined;
  /** What this run has written for each resource, which the records hold only at its end. */
  readonly outputs = new Map<string, ResourceRecord['outputs']>();
  /** Old and new names, which the merge carries into lines that the user has edited. */
  readonly renamedWords: [string, string][] = [];
  /** Where the user keeps files that we would put elsewhere. Set once their moves are followed. */
  moves: ReadonlyMap<string, string> | undefined;

  #base: { record: ProjectRecord | undefined } | undefined;
  /** Stands in for the record's conventions in a project that is not set up. */
  #layout: Partial<Conventions> | undefined;
  #records: Map<string, ResourceRecord> | undefined;
  #draft: Revision | undefined;
  #stubs: Stubs | undefined;
  #sources: Sources | undefined;

  constructor({ project, location, tree, flags, ui, databases }: RunSetup) {
    this.project = project;
    this.location = location;
    this.tree = tree;
    this.flags = flags;
    this.ui = ui;
    this.databases = databases;
    this.formatter = createFormatter({ files: tree, root: project.root, enabled: true });
  }

  readonly notice = (text: string): void => {
    this.notices.add(text);
  };

  /** The record of the base app. Undefined until the project is set up. */
  get base(): ProjectRecord | undefined {
    this.#base ??= { record: readProjectRecord(this.tree) };
    return this.#base.record;
  }

  set base(record: ProjectRecord) {
    this.#base = { record };
    this.#stubs = undefined;
  }

  get conventions(): Conventions {
    const { root, config } = this.project;
    const found = this.base?.conventions ?? (this.#layout ??= layoutOf(this.tree, root));
    const paths = { ...found.paths, ...config.project?.paths };
    const conventions = { ...DEFAULT_CONVENTIONS, ...found, ...config.project, paths };
    return withMoves(conventions, this.base?.moved);
  }

  get dialect(): Dialect {
    return this.databases.dialects[this.conventions.database];
  }

  get stubs(): Stubs {
    const { tree: files, conventions, project } = this;
    const packages = project.stubPackages;
    const onResult = (result: StubResult): void => void this.stubResults.push(result);
    return (this.#stubs ??= createStubs({ files, conventions, packages, onResult }));
  }

  /** The project's files as they were when the run first looked at each. */
  get sources(): Sources {
    return (this.#sources ??= new Sources(this.tree, this.conventions));
  }

  get records(): Map<string, ResourceRecord> {
    return (this.#records ??= readResourceRecords(this.tree));
  }

  /** The resources as this run is changing them. `generate` carries the changes into files. */
  get revision(): Revision {
    if (this.#draft) return this.#draft;
    const stored: Catalog = new Map(
      [...this.records].map(([name, { resource }]) => [name, resource]),
    );
    const defaults = this.project.config.defaults ?? {};
    this.#draft = { catalog: new Map(stored), stored, defaults, notice: this.notice };
    return this.#draft;
  }

  /** Goes on with `--yes` or a yes in a terminal. A dry run only says what would be asked. */
  async confirm(warning: string): Promise<void> {
    this.notice(warning);
    if (this.flags.yes || this.flags.dryRun) return;
    if (await this.ui.confirm?.(`${warning}\nGo ahead?`)) return;
    this.notices.delete(warning);
    throw new StubsmithError(warning, {
      code: 'needs-confirmation',
      hint: 'Nothing was changed. Pass --yes to go ahead.',
      exitCode: 2,
    });
  }

  async confirmWarnings(): Promise<void> {
    if (this.warnings.length > 0) await this.confirm(this.warnings.splice(0).join('\n'));
  }
}
