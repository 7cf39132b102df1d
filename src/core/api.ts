// All that a plugin can import. The built-in ones in src/plugins/ import nothing else.

export { code, imported, importedType, isIdentifier, join, literal } from './code.js';
export type { Code, Imports } from './code.js';
export type { Input, Inputs, RunFlags, RunResult } from './command.js';
export type { Config } from './config.js';
export type { ConsoleConfig, ConsoleRun } from './console-config.js';
export { locate } from './conventions.js';
export * from './define.js';
export { failure, inputError, suggest } from './errors.js';
export type { Change, Files } from './files.js';
export { namesOf } from './names.js';
export type { Names } from './names.js';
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
} from './plugins.js';
export type { Column, Field, Model, Relation, Resource } from './resource.js';
