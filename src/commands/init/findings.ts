import { isIdentifier, literal } from '../../core/code.js';
import { locate, type Conventions } from '../../core/conventions.js';
import { setConfigValue } from '../../source/lists.js';
import { findConfigFile } from '../../project/config/load.js';
import { placeFile } from '../../pipeline/place.js';
import type { Run } from '../../pipeline/run.js';

function importsOf({ modules, imports: { ending, alias } }: Conventions): string {
  return [
    modules === 'esm' ? 'ES modules' : 'CommonJS',
    ending === '' ? 'no endings' : `${ending} endings`,
    ...(alias ? [`${alias.prefix} for ${alias.folder}/`] : []),
  ].join(', ');
}

function describe({ conventions, dialect }: Run): string {
  const { http, app, driver, client, schema, casing, packageManager } = conventions;
  const rows: [string, string | undefined][] = [
    ['HTTP', `${http === 'hono' ? 'Hono' : 'Express'}${app ? `, in ${app}` : ''}`],
    ['Database', `${dialect.label}${driver ? `, through ${driver}` : ''}`],
    ['Client', client && `${client.export} from ${client.file}`],
    ['Tables', schema && `${schema.join(', ')}${casing ? ` (${casing})` : ''}`],
    ['Migrations', `${locate('drizzle', conventions)}/`],
    ['Source', `${locate('src', conventions)}/`],
    ['Imports', importsOf(conventions)],
    ['Packages', packageManager],
  ];
  return rows
    .flatMap(([label, value]) => (value ? `  ${label.padEnd(12)}${value}` : []))
    .join('\n');
}

function printObject(values: object, indent: string): string {
  const lines = Object.entries(values).map(([key, value]: [string, unknown]) => {
    const isLong = key === 'paths' && Object.keys(value as object).length > 0;
    const printed = isLong ? printObject(value as object, `${indent}  `) : literal(value);
    return `${indent}  ${isIdentifier(key) ? key : literal(key)}: ${printed},\n`;
  });
  return `{\n${lines.join('')}${indent}}`;
}

/** Returns the config file that now holds the conventions, if one could take them. */
async function writeConfig(run: Run, found: Conventions): Promise<string | undefined> {
  const path = findConfigFile(run.tree);
  if (path === undefined) {
    const text = run.stubs.render(
      'plugins/project-config.ts.hbs',
      { conventions: printObject(found, '  ') },
      {
        destination: 'stubsmith.config.ts',
        print: () => ({ text: '', imports: {} }),
        printers: [],
      },
    );
    await placeFile(run, { path: 'stubsmith.config.ts', text, previous: undefined });
    return 'stubsmith.config.ts';
  }
  const source = run.tree.read(path) ?? '';
  const result = await setConfigValue(path, source, 'project', printObject(found, ''));
  if (result.status !== 'changed') return undefined;
  run.tree.write(path, result.text);
  return path;
}

export async function reportFindings(run: Run, found: Conventions): Promise<void> {
  const file = await writeConfig(run, found);
  const where = file ? `as written to ${file}` : 'which the "project" key of your config overrides';
  run.notice(`Generated code will follow these settings, ${where}:\n${describe(run)}`);
}
