import type { ConsoleConfig } from './console-config.js';
import type { Conventions } from './conventions.js';
import type { Access, IdKind, Scope } from './definitions.js';
import type { Plugin } from './plugins.js';

/** The default export of stubsmith.config.ts. */
export interface Config extends Plugin {
  /** Plugin packages by name, or plugins themselves. */
  plugins?: readonly (string | Plugin)[];
  /** For new resources. */
  defaults?: { template?: string; scope?: Scope; access?: Access; id?: IdKind };
  /** Replaces a generator's `to`. A path with no `{{…}}` is one file that all are appended to. */
  destinations?: Readonly<Record<string, string>>;
  /** Plurals by their singular, for new names: `{ octopus: 'octopuses' }`. They hold both ways. */
  inflections?: Readonly<Record<string, string>>;
  /** What stubs see as `variables`. */
  variables?: Readonly<Record<string, unknown>>;
  /** Overrides what Stubsmith works out about the project. */
  project?: Partial<Conventions>;
  console?: ConsoleConfig;
}
