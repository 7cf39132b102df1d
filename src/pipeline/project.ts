import type { Config } from '../core/config.js';
import type { Conventions } from '../core/conventions.js';
import type { DataTarget } from '../core/data-target.js';
import type { Dialect } from '../core/dialect.js';
import { failure } from '../core/errors.js';
import type { HttpTarget } from '../core/http-target.js';
import type { PackageImport, PackageImports } from '../core/package-imports.js';
import type { Registry } from '../core/registry.js';
import { admitDatabasePackage } from '../project/packages/admit.js';
import { planPackageImports } from '../project/packages/plan.js';
import {
  readProjectRecord,
  readResourceRecords,
  type ProjectRecord,
  type ResourceRecord,
} from '../project/records.js';
import { defaultConventions, type ProjectSetup } from '../project/setup.js';
import { Sources } from '../project/sources.js';
import { layoutOf } from '../project/survey/layout.js';
import { createFormatter, type Formatter } from '../render/format.js';
import { createStubs, type Stubs } from '../render/index.js';
import type { StubResult } from '../render/stub-mistakes.js';
import type { Tree } from '../tree/tree.js';
import { withMoves } from './moved/conventions.js';

/** The user's project as it stands, with the command's pending changes. Parts are read on first use. */
export class Project {
  readonly root: string;
  /** `init` replaces it, when it adds to the config's file. */
  config: Config;
  readonly registry: Registry;
  readonly formatter: Formatter;
  /** Where the user keeps files that we would put elsewhere. `followMovedFiles` sets these two. */
  moves: ReadonlyMap<string, string> = new Map();
  hasFollowedMoves = false;
  /** How the app imports from other packages. It is set once the conventions have named one. */
  packageImports: PackageImport[] | undefined;

  #base: { record: ProjectRecord | undefined } | undefined;
  /** Stands in for the record's conventions in a project that is not set up. */
  #layout: Partial<Conventions> | undefined;
  #records: Map<string, ResourceRecord> | undefined;
  #stubs: Stubs | undefined;
  #sources: Sources | undefined;

  constructor(
    readonly setup: ProjectSetup,
    readonly tree: Tree,
    readonly data: DataTarget,
    /** Gets the output of each stub that is not built in, to be checked for common mistakes. */
    private readonly onResult: (result: StubResult) => void,
  ) {
    ({ root: this.root, config: this.config, registry: this.registry } = setup);
    this.formatter = createFormatter({
      files: tree,
      root: setup.root,
      style: () => this.config.project?.style ?? this.base?.conventions?.style,
      alias: () => (this.config.project?.imports ?? this.base?.conventions?.imports)?.alias,
    });
  }

  /** The record of the base app. Undefined until the project is set up. */
  get base(): ProjectRecord | undefined {
    return (this.#base ??= { record: readProjectRecord(this.tree) }).record;
  }

  set base(record: ProjectRecord) {
    // Only the first record can bring another package, with its files.
    if (!this.#base?.record) this.#sources = undefined;
    this.#base = { record };
    this.#stubs = undefined;
    this.packageImports = undefined;
  }

  /** The record of each resource, by its full name. */
  get records(): Map<string, ResourceRecord> {
    return (this.#records ??= readResourceRecords(this.tree));
  }

  get conventions(): Conventions & PackageImports {
    const { httpTargets } = this.setup;
    const found =
      this.base?.conventions ?? (this.#layout ??= layoutOf(this.tree, this.root, httpTargets));
    const given = this.config.project;
    const paths = { ...found.paths, ...given?.paths };
    if (this.base && found.shared === undefined && given?.shared !== undefined) {
      throw failure(
        'invalid-config',
        "The config has project.shared, but this project's base files each have their own place.",
        'Remove that key. Only init sets up a shared folder, in an existing project.',
      );
    }
    const shared = this.base && (given?.shared ?? found.shared);
    const conventions = { ...defaultConventions(httpTargets), ...found, ...given, paths, shared };
    return this.#withPackageImports(withMoves(conventions, this.base?.moved));
  }

  #withPackageImports(conventions: Conventions): Conventions & PackageImports {
    const { databasePackage, signIn } = conventions;
    if (!databasePackage && !signIn?.instance?.file.startsWith('../')) return conventions;
    if (databasePackage && !this.packageImports) admitDatabasePackage(this.tree, databasePackage);
    this.packageImports ??= planPackageImports(this.tree, conventions);
    return { ...conventions, packageImports: this.packageImports };
  }

  get http(): HttpTarget {
    const { http } = this.conventions;
    const target = this.setup.httpTargets.find(({ name }) => name === http);
    if (target) return target;
    throw failure(
      'damaged-record',
      `.stubsmith/project.json names the HTTP framework "${http}", which this Stubsmith doesn't know.`,
      'Upgrade Stubsmith, or restore the file from version control.',
    );
  }

  get dialect(): Dialect {
    return this.data.dialects[this.conventions.database];
  }

  get stubs(): Stubs {
    return (this.#stubs ??= createStubs({
      files: this.tree,
      conventions: { ...this.conventions, http: this.http.name },
      packages: this.setup.stubPackages,
      onResult: this.onResult,
    }));
  }

  /** The project's files as they were when the command first looked at each. */
  get sources(): Sources {
    return (this.#sources ??= new Sources(this.tree, this.conventions));
  }
}
