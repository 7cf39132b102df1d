import type { Code, Imports } from './code.js';
import type { Effect, Inputs, InputValue, InputValues, RunFlags } from './command.js';
import type { Conventions } from './conventions.js';
import type { Dialect } from './dialect.js';
import type { FieldType, FieldTypes } from './fields/hooks.js';
import type { Files } from './files.js';
import type { QualifiedName } from './names.js';
import type { Model, Resource } from './resource.js';
import type { Progress } from './ui.js';

export type { FieldType };

type Awaitable<T> = T | Promise<T>;

/** What plugins know of the project. */
export interface ProjectView extends Conventions {
  /** The package's name. */
  name: string;
  dialect: Dialect;
  /** The model that signs in and the one that owns teams' rows, once a resource needs them. */
  owners: { user: Model | undefined; team: Model | undefined };
}

export interface PrinterContext extends Resource {
  /** The `key=value` pairs of the `{{print}}` tag. */
  args: Readonly<Record<string, unknown>>;
  project: ProjectView;
  /** Finds a field's type, to call its hooks: `types.of(field).rule(field)`. */
  types: FieldTypes;
  /** Runs another printer. */
  print: (printer: string, args?: Record<string, unknown>) => Code;
  /** What the printer that this one replaces would give. */
  previous: () => Code;
}

/** Turns a resource into one fragment. */
export interface Printer {
  name: string;
  description?: string;
  print: (context: PrinterContext) => Code;
}

/** An array in a source file: a variable's, or a property of the config. */
export type ListTarget = { variable: string } | { configKey: string };

export interface GeneratorContext<All extends Inputs = Inputs> extends QualifiedName {
  /** The stored resource of this name. Where there is none, one made from the name and `--fields`. */
  resource: Resource;
  inputs: InputValues<All>;
  options: Readonly<Record<string, string>>;
  project: ProjectView;
  /** The generator's `to`, worked out for this name. */
  destination: string | undefined;
  /** The project's files, with what this run has written so far. Writes here are not tracked. */
  files: Files;
  /** A stored resource, by its name in any spelling. */
  findResource: (name: string) => Resource | undefined;
  /** Renders a stub, and creates the file at `to` (default: the destination) from it. */
  render: (stub: string, options?: { to?: string; data?: object }) => Promise<void>;
  /** Formats and writes a file. Somebody else's file is a conflict, and ours is merged. */
  create: (path: string, text: string) => Promise<void>;
  /** Changes an existing file. `change` must return its input when there is nothing to do. */
  edit: (path: string, change: (text: string) => string) => void;
  /** Adds top-level statements, or lines of any other language, to a file, once. */
  append: (path: string, lines: Code | string) => Promise<void>;
  /** Adds an item to an array, once. */
  addToList: (path: string, list: ListTarget, item: Code | string) => Promise<void>;
  /** Adds the packages and scripts that package.json lacks. */
  addToPackage: (additions: PackageAdditions) => void;
  /** The specifier that imports `module` (see `Imports`) from the file at `path`. */
  specifier: (module: keyof Imports, path: string) => string;
  /** Runs another generator, by default for the same name. */
  call: (generator: string, name?: string, inputs?: Record<string, InputValue>) => Promise<void>;
  /** Runs the generator that this one replaces. */
  previous: () => Promise<void>;
  notice: (text: string) => void;
  /** Queues a program for after the write. It gets no shell, and a dry run leaves it out. */
  afterWrite: (command: string, args?: readonly string[]) => void;
}

export type PackageAdditions = Partial<
  Record<'dependencies' | 'devDependencies' | 'scripts', Record<string, string>>
>;

/** A stub and a destination, or a `run` function. One that replaces another inherits from it. */
export interface Generator<All extends Inputs = Inputs> {
  name: string;
  description?: string;
  examples?: readonly string[];
  stub?: string;
  /** Handlebars: `src/search/{{path}}.ts`. `~/` in front follows the project's layout. */
  to?: string;
  /** Adds to the destination, which others share, instead of creating it. */
  append?: boolean;
  /** A file that re-exports the destination: `~/src/db/schema.ts`. */
  exportFrom?: string;
  /** Cut from the end of the name, so that `PostRepository` and `Post` are the same. */
  suffix?: string;
  /** The generators whose files it uses. Missing ones are run first. */
  needs?: readonly string[];
  /** The generators whose files it uses from the models that the resource points at. */
  needsOfRelated?: readonly string[];
  /**
   * `resource`: it defines the resource of that name, as `model` does. `name`: it only takes a
   * name, as `middleware` does. By default it joins the resource if there is one, or if it needs one.
   */
  subject?: 'resource' | 'name';
  /** `config` for one that changes Stubsmith's own set-up. */
  effect?: 'app' | 'config';
  inputs?: All;
  /** False skips the generator. */
  when?(context: GeneratorContext<All>): Awaitable<boolean>;
  run?(context: GeneratorContext<All>): Awaitable<void>;
}

/** An ordered list of generators. */
export interface Template {
  name: string;
  description?: string;
  generators?: readonly string[];
  extends?: string;
  add?: readonly string[];
  remove?: readonly string[];
}

export interface CommandContext<All extends Inputs = Inputs> {
  inputs: InputValues<All>;
  flags: RunFlags;
  root: string;
  /** Writes are committed only for a command whose effect is `app` or `config`. */
  files: Files;
  print: (text: string) => void;
  table: (rows: readonly Readonly<Record<string, unknown>>[]) => void;
  progress: (label: string, total?: number) => Progress;
  notice: (text: string) => void;
  /** Sets the `items` of `--json`. */
  setItems: (items: unknown[]) => void;
  /** Goes on with `--yes` or a yes in a terminal, and throws otherwise. */
  confirm: (question: string) => Promise<void>;
  /** Runs another command, and throws if it fails. */
  call: (command: string, inputs?: Record<string, InputValue>) => Promise<void>;
  /** Runs the command that this one replaces. */
  previous: () => Promise<void>;
}

export interface Command<All extends Inputs = Inputs> {
  name: string;
  description?: string;
  group?: string;
  aliases?: readonly string[];
  examples?: readonly string[];
  inputs?: All;
  /** The default is `other`. */
  effect?: Effect;
  /** Throws to fail. It may also return the exit code. */
  run(context: CommandContext<All>): Awaitable<void | number>;
}

/** A set of additions. A later one with the same name replaces an earlier one. */
export interface Plugin {
  fieldTypes?: readonly FieldType[];
  printers?: readonly Printer[];
  generators?: readonly Generator[];
  templates?: readonly Template[];
  commands?: readonly Command[];
}
