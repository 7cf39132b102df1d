export { code, imported, importedType, join, literal } from './core/code.js';
export type { Code, Imports } from './core/code.js';
export type { Input, Inputs, RunFlags, RunResult } from './core/command.js';
export type { Config } from './core/config.js';
export type { ConsoleConfig, ConsoleRun } from './core/console-config.js';
export {
  defineCommand,
  defineConfig,
  defineFieldType,
  defineGenerator,
  definePlugin,
  definePrinter,
  defineTemplate,
} from './core/define.js';
export { failure, inputError } from './core/errors.js';
export type { Change, Files } from './core/files.js';
export { namesOf } from './core/names.js';
export type { Names } from './core/names.js';
export type {
  Command,
  CommandContext,
  FieldType,
  Generator,
  GeneratorContext,
  Plugin,
  Printer,
  PrinterContext,
  Template,
} from './core/plugins.js';
export type { Column, Field, Model, Relation, Resource } from './core/resource.js';
export { run } from './run.js';
export type { Outcome, RunInputs, RunOptions } from './run.js';
