import { minimatch } from 'minimatch';
import { createdName, declarationOf } from '../hand-written/declarations.js';
import { withReExported, type Lookup } from '../hand-written/files.js';
import { openModules } from '../hand-written/modules.js';
import { callsOf, dataOf, memberOf, type Value } from '../hand-written/values.js';
import { filesMatching } from './schema.js';

/** Stands for the name of any new table. */
const ANY_NAME = 'stubsmith_table';

interface Naming {
  scripts: string[];
  patterns: readonly string[];
  configFile: string | undefined;
  notice: (text: string) => void;
}

function listIn(config: Value, key: string): string[] {
  const settings = callsOf(config)[0]?.args[0] ?? config;
  return [dataOf(memberOf(settings, key))].flat().filter((item) => typeof item === 'string');
}

/** What a table creator, or a table that one has made, puts before a name. */
function prefixOf(value: Value): string | undefined {
  const name = createdName(callsOf(value)[0], ANY_NAME);
  return new RegExp(`^(\\w+)${ANY_NAME}$`).exec(name ?? '')?.[1];
}

/** What new tables' names begin with: what drizzle-kit is told to look for, or most of theirs have. */
export async function surveyTablePrefix(
  project: Lookup,
  { scripts, patterns, configFile, notice }: Naming,
): Promise<string | undefined> {
  const schema = withReExported(project, await filesMatching(project.tree, patterns));
  const open = openModules(project, schema);
  const valuesIn = (path: string): Value[] => open(path).names.map(open(path).scope);
  const config = configFile === undefined ? null : open(configFile).exported('default');
  const filters = listIn(config, 'tablesFilter').filter((filter) => !filter.startsWith('!'));

  const created = scripts
    .filter((path) => project.tree.read(path)?.includes('TableCreator'))
    .flatMap((path) => valuesIn(path).flatMap((value) => prefixOf(value) ?? []));
  const tables = created.length > 0 ? schema.flatMap(valuesIn).filter(declarationOf) : [];
  const isUsual = (prefix: string): boolean =>
    tables.filter((table) => prefixOf(table) === prefix).length * 2 >= tables.length;
  const isFiltered = (prefix: string): boolean =>
    filters.some((filter) => filter.replace(/\*$/, '') === prefix);
  const [wanted] = filters.flatMap((filter) => /^(\w+)\*$/.exec(filter)?.[1] ?? []);
  const passes = (prefix = ''): boolean =>
    filters.length === 0 || filters.some((filter) => minimatch(prefix + ANY_NAME, filter));

  const prefix =
    created.toSorted((a, b) => Number(isUsual(b)) - Number(isUsual(a))).find(isFiltered) ??
    (passes() ? created.find(isUsual) : wanted);
  const schemas = listIn(config, 'schemaFilter');
  const hiding = schemas.length > 0 && !schemas.includes('public') && 'schemaFilter';
  const filter = passes(prefix) ? hiding : 'tablesFilter';
  if (filter) {
    notice(
      `The ${filter} of ${configFile} leaves out new tables, such as ${hiding === filter ? 'public.' : ''}${prefix ?? ''}notes. Widen it before you use drizzle-kit push or pull.`,
    );
  }
  return prefix;
}
