import { code, isIdentifier, literal } from '../../core/code.js';
import { locate, migrationsFolder, type Conventions } from '../../core/conventions.js';
import type { SignIn } from '../../core/sign-in.js';
import type { Project } from '../../pipeline/project.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { writeFile } from '../../pipeline/write/file.js';
import { findConfigFile } from '../../project/config/load.js';
import { defaultConventions } from '../../project/setup.js';
import { setConfigValue } from '../../source/lists.js';

const NEW_CONFIG = 'stubsmith.config.ts';

function importsOf({ modules, imports: { ending, alias } }: Conventions): string {
  return [
    modules === 'esm' ? 'ES modules' : 'CommonJS',
    ending === '' ? 'no endings' : `${ending} endings`,
    ...(alias ? [`${alias.prefix} for ${alias.folder}/`] : []),
  ].join(', ');
}

function signInOf({ instance, users, organizations }: SignIn): string {
  return [
    instance ? `Better Auth, in ${instance.file}` : 'your own',
    ...(users ? [`users in the table ${users}`] : []),
    ...(organizations ? [`teams in ${organizations}`] : []),
  ].join('; ');
}

function settingsTable({ conventions, dialect, http }: Project): string {
  const { app, driver, client, schema, casing, packageManager } = conventions;
  const rows: [string, string | undefined][] = [
    ['HTTP', `${http.framework.label}${app ? `, in ${app}` : ''}`],
    ['Routes', conventions.apiPath === '/api' ? undefined : `below ${conventions.apiPath}`],
    ['Database', `${dialect.label}${driver ? `, through ${driver}` : ''}`],
    ['Package', conventions.databasePackage],
    ['Client', client && `${client.export} from ${client.file}`],
    ['Tables', schema && `${schema.join(', ')}${casing ? ` (${casing})` : ''}`],
    ['Sign-in', conventions.signIn && signInOf(conventions.signIn)],
    ['New tables', conventions.tablePrefix && `begin with ${conventions.tablePrefix}`],
    ['Migrations', `${migrationsFolder(conventions)}/`],
    ['Source', `${locate('src', conventions)}/`],
    ['Imports', importsOf(conventions)],
    ['Packages', packageManager],
    ['Runtime', conventions.runtime === 'bun' ? 'Bun' : undefined],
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
async function writeConfig(workspace: Workspace, found: object): Promise<string | undefined> {
  const { project } = workspace;
  const path = findConfigFile(project.tree);
  if (path === undefined) {
    const options = { destination: NEW_CONFIG, print: () => code(''), printers: [] };
    const data = { conventions: printObject(found, '  ') };
    const text = project.stubs.render('plugins/project-config.ts.hbs', data, options);
    await writeFile(workspace, { path: NEW_CONFIG, text });
    return NEW_CONFIG;
  }
  const source = project.tree.read(path) ?? '';
  const result = await setConfigValue(path, source, 'project', printObject(found, ''));
  if (result.status !== 'changed') return undefined;
  project.tree.write(path, result.text);
  return path;
}

export async function reportFindings(workspace: Workspace, found: Conventions): Promise<void> {
  const { report, project } = workspace;
  // Most projects have the usual address and variable, and then their config needn't say so.
  const usual = defaultConventions(project.setup.httpTargets);
  const listed = Object.entries(found).filter(
    ([key, value]) => !((key === 'apiPath' || key === 'databaseVariable') && value === usual[key]),
  );
  const file = await writeConfig(workspace, Object.fromEntries(listed));
  const where = file ? `as written to ${file}` : 'which the "project" key of your config overrides';
  report.notice(`Generated code will follow these settings, ${where}:\n${settingsTable(project)}`);
}
