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
  /** The versions that need other code than a new app has. The conventions name the one in use. */
  older?: readonly number[];
}

/** A source file that may create an app. */
export interface AppCandidate {
  path: string;
  /** Its tokens without comments, with one space between them. */
  code: string;
}

/** The statement behind which a mount belongs, by its offsets in the file. */
export interface MountPlace {
  start: number;
  end: number;
  /** The mount is a new link of a chain instead: behind `end`, and before the link at `start`. */
  isLink?: boolean;
  /** What the file writes before such a call, as `await`. */
  keyword?: string;
}

/** An app or a router that a file of the user's sets up. */
export interface Router {
  name: string;
  /** What it puts before the path of every route. */
  basePath: string;
}

/** Where a file can mount a router. An obstacle follows the file's path in a sentence. */
export type Placement = { name?: string; place: MountPlace | { obstacle: string } };

/** How a framework's apps are put together. */
export interface Routing {
  /** Matches `package:export` of what makes an app or a router. A default export has no name. */
  makesRouter: RegExp;
  /** The place of `next` among the parameters of a middleware, counted from 0. */
  nextParameter?: number;
  /** Whether a mounted router gains later routes too, and a middleware covers all below its path. */
  mountsLive?: boolean;
  /** Whether errors are handled by a middleware, which must then stay behind every route. */
  hasErrorMiddleware?: boolean;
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
  /** Those of the files that create an app. */
  findApps(candidates: readonly AppCandidate[]): AppCandidate[];
  /** The outermost app or router of a file. */
  findRouter(path: string, source: string): Promise<Router | undefined>;
  routing: Routing;
  /** The libraries whose OpenAPI document its stubs can add routes to, as `project.openapi` names them. */
  openApiLibraries?: readonly string[];
  /** The package with which an app imports a folder's files as it starts. */
  folderLoader?: string;
  /** Where an app's file can mount a router, in a framework whose routes have no order. */
  findPlace?(path: string, source: string): Promise<Placement | undefined>;
  /** The statement that has `router` serve `routes` below a path. */
  mount(router: string, path: string, routes: Code | string): Code;
  /** The statement that adds another routes file's `routes` to ours, where `mount` can't. */
  includeRoutes?(routes: string): Code;
  /** A path as the framework must be given it, where that is not as typed. */
  encodePath?(path: string): string;
  /** The statement that adds a middleware to the app's list, for all paths or those below `prefix`. */
  addMiddleware(handler: Code, prefix: string | undefined): Code;
  /** The words for a user who adds lines by hand, where those about middleware don't fit. */
  advice?: { whereToMount: string; howToUseMiddleware: string };
}
