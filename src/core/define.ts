import type { Inputs } from './command.js';
import type { Config } from './config.js';
import type { Command, FieldType, Generator, Plugin, Printer, Template } from './plugins.js';

// These return their argument. They are there for its types.

export const defineConfig = (config: Config): Config => config;
export const definePlugin = (plugin: Plugin): Plugin => plugin;
export const defineFieldType = (type: FieldType): FieldType => type;
export const definePrinter = (printer: Printer): Printer => printer;
export const defineTemplate = (template: Template): Template => template;
export const defineGenerator = <const All extends Inputs = Inputs>(
  generator: Generator<All>,
): Generator => generator;
export const defineCommand = <const All extends Inputs = Inputs>(command: Command<All>): Command =>
  command;
