import type { RunFlags } from '../core/command.js';
import type { Catalog } from '../core/definitions.js';
import type { Revision } from '../core/resources/declare.js';
import type { Ui } from '../core/ui.js';
import type { Location } from '../project/location.js';
import type { Project } from './project.js';
import type { Report } from './report.js';

/** What every step of a command is given: the project, the flags, and the ways to reach the user. */
export interface Workspace {
  readonly project: Project;
  readonly location: Location;
  readonly flags: RunFlags;
  readonly ui: Ui;
  readonly report: Report;
  /** How many generators are waiting for one that they called. */
  readonly depth?: number;
  /** Old and new names, which each merge carries into the lines that the user has edited. */
  readonly renamedWords?: readonly [string, string][];
}

export function storedCatalog({ records }: Project): Catalog {
  return new Map([...records].map(([name, { resource }]) => [name, resource]));
}

/** A copy of the stored resources for a command to change, and then to hand to the pipeline. */
export function startRevision({ project, report }: Workspace): Revision {
  const stored = storedCatalog(project);
  return {
    catalog: new Map(stored),
    stored,
    notice: report.notice,
    // These are read late, since the same command may still set the project up.
    get signIn() {
      return project.base && project.conventions.signIn;
    },
    get tablePrefix() {
      return project.base && project.conventions.tablePrefix;
    },
    get defaults() {
      const access = this.signIn?.kind === 'better-auth' ? 'signed-in' : undefined;
      return { ...project.config.defaults, access: project.config.defaults?.access ?? access };
    },
  };
}
