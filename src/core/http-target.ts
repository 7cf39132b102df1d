import type { Code } from './code.js';
import type { PackageAdditions } from './plugins.js';

/** A package that generated code runs on, with the versions that it takes. */
export interface SupportedPackage {
  name: string;
  /** For messages. */
  label: string;
  /** The oldest major and minor version that works. */
  from: readonly [number, number];
  /** The first major version that doesn't. */
  below?: number;
  /** The version that a refusal recommends. */
  use: string;
}

/** What to look for in a file of the user's that sets up an app or a router. */
export interface AppSyntax {
  /** Finds the creation of an app in a file's tokens, which have one space between them. */
  createsApp: RegExp;
  /** Matches the value of a variable that holds an app or a router. */
  createsRouter: RegExp;
  /** The place of `next` among the parameters of a middleware, counted from 0. */
  nextParameter: number;
  /** Whether errors are handled by a middleware, which must then stay behind every route. */
  hasErrorMiddleware: boolean;
}

/** All that Stubsmith knows of one HTTP framework, besides its stubs. */
export interface HttpTarget {
  /** The value of `--http`, and the name of its folders in stubs/ and templates/base/. */
  name: string;
  /** The package by which a project is recognised. */
  framework: SupportedPackage;
  packages: PackageAdditions;
  /** Those of the packages that a project with a server of its own doesn't need. */
  serverPackages?: readonly string[];
  syntax: AppSyntax;
  /** The statement that has `router` serve `routes` below a path. */
  mount(router: string, path: string, routes: Code | string): Code;
  /** A path as the framework must be given it, where that is not as typed. */
  encodePath?(path: string): string;
  /** The statement that adds a middleware to the app's list, for all paths or those below `prefix`. */
  addMiddleware(handler: Code, prefix: string | undefined): Code;
}
