import type { Input } from '../../core/command.js';
import type { Command, FieldType, Generator, Plugin } from '../../core/plugins.js';
import type { Printer, Template } from '../../core/plugins.js';
import { anything, callable, flag, listOf, mapOf, matching, objectOf } from '../../core/shapes.js';
import { oneOf, text, wrong, type Shape } from '../../core/shapes.js';

const texts = listOf(text);
const word = matching(/^\p{L}[\p{L}\d_-]*$/u, 'Use letters, digits, - and _.');
const commandName = matching(/^\p{L}[\p{L}\d_:-]*$/u, 'Use letters, digits, -, _ and colons.');

const inputs = mapOf(
  objectOf<Input>({
    type: oneOf(['string', 'number', 'boolean', 'list']),
    description: text,
    argument: flag,
    required: flag,
    default: anything,
    choices: texts,
    format: oneOf(['name', 'fields', 'options', 'path', 'secret']),
  }),
  matching(/^[a-z][a-zA-Z\d]*$/, 'Write it in camelCase: maxAge is the flag --max-age.'),
);

const fieldType = objectOf<FieldType>(
  {
    name: word,
    description: text,
    aliases: listOf(word),
    extends: text,
    column: callable,
    default: callable,
    zero: callable,
    rule: callable,
    fromText: callable,
    store: callable,
    output: callable,
    outputSchema: callable,
    factory: callable,
    sample: callable,
    expected: callable,
    invalid: callable,
    control: callable,
    display: callable,
    searchable: flag,
    sortable: flag,
    filterable: flag,
    hidden: flag,
  },
  ['name'],
);

const printer = objectOf<Printer>({ name: text, description: text, print: callable }, [
  'name',
  'print',
]);

const generator = objectOf<Generator>(
  {
    name: commandName,
    description: text,
    examples: texts,
    stub: text,
    to: text,
    append: flag,
    exportFrom: text,
    suffix: text,
    needs: texts,
    needsOfRelated: texts,
    subject: oneOf(['resource', 'name']),
    effect: oneOf(['app', 'config']),
    inputs,
    when: callable,
    run: callable,
  },
  ['name'],
);

const template = objectOf<Template>(
  { name: word, description: text, generators: texts, extends: text, add: texts, remove: texts },
  ['name'],
);

const command = objectOf<Command>(
  {
    name: commandName,
    description: text,
    group: text,
    aliases: listOf(commandName),
    examples: texts,
    inputs,
    effect: oneOf(['read', 'app', 'config', 'other']),
    run: callable,
  },
  ['name', 'run'],
);

function uniquelyNamed(item: Shape): Shape {
  return (value, place) => {
    listOf(item)(value, place);
    const names = (value as { name: string }[]).map(({ name }) => name);
    const repeated = names.find((name, index) => names.indexOf(name) !== index);
    if (repeated !== undefined) {
      throw wrong(place, `has two entries named "${repeated}"`, 'Rename or remove one of them.');
    }
  };
}

export const pluginKeys: Record<keyof Plugin, Shape> = {
  fieldTypes: uniquelyNamed(fieldType),
  printers: uniquelyNamed(printer),
  generators: uniquelyNamed(generator),
  templates: uniquelyNamed(template),
  commands: uniquelyNamed(command),
};

const plugin = objectOf<Plugin>(pluginKeys);

export const pluginOrName: Shape = (value, place) => {
  if (typeof value !== 'string') plugin(value, place);
};

export function checkPlugin(value: unknown, file: string): Plugin {
  plugin(value, { file, key: '' });
  return value as Plugin;
}
