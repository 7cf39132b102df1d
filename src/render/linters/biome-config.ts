import { resolve } from 'node:path';
import type { Options } from 'prettier';
import { isObject } from '../../core/shapes.js';
import { parseJsonc } from '../../source/json.js';
import { textOnDisk } from '../../tree/scratch-copy.js';
import { hasPrettier } from '../prettier/config.js';
import type { Folder } from '../prettier/folders.js';
import { findInstalled, inRepository, nearestFile, type LinterChoice } from './linter.js';

const CONFIG_FILES = ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc'];

type Section = Record<string, unknown>;

interface Scoped {
  includes?: string[];
  include?: string[];
  linter?: { enabled?: boolean; rules?: Section };
}

interface BiomeConfig extends Scoped {
  overrides?: Scoped[];
  extends?: string | string[];
  files?: { includes?: string[] };
  formatter?: Section;
  javascript?: { formatter?: Section };
}

export interface BiomeChoice extends LinterChoice {
  /** Whether it is the project's formatter too. */
  formats: boolean;
  /** Its settings and the project's files that they extend, which need no install. The last one wins. */
  configs: BiomeConfig[];
  /** Whether some settings come from a package, which only Biome itself reads. */
  extendsPackage: boolean;
}

/** Biome says what is wrong with a damaged file, when it is run. */
function parseConfig(text: string | undefined): BiomeConfig {
  try {
    const config = parseJsonc('biome.json', text ?? '');
    return isObject(config) ? config : {};
  } catch {
    return {};
  }
}

function readConfigs(folders: Folder[], withPackages = false): BiomeConfig[] {
  const found = nearestFile(folders, CONFIG_FILES);
  if (!found) return [];
  const own = parseConfig(found.folder.read(found.config));
  const inherited = [own.extends ?? []].flat().flatMap((name) => {
    if (name === '//')
      return readConfigs(folders.slice(folders.indexOf(found.folder) + 1), withPackages);
    const installed = withPackages ? findInstalled(found.folder.path, name) : undefined;
    return parseConfig(textOnDisk(installed ?? resolve(found.folder.path, String(name))));
  });
  return [...inherited, own];
}

const formatterOf = (configs: BiomeConfig[]): Section =>
  Object.fromEntries(
    [
      ...configs.map(({ formatter }) => formatter),
      ...configs.map(({ javascript }) => javascript?.formatter),
    ].flatMap((section) => Object.entries(section ?? {})),
  );

const inManifest = (pattern: RegExp) => (folder: Folder) =>
  pattern.test(folder.read('package.json') ?? '');

/** Biome is the project's if it has settings, or if a manifest names it and Prettier is absent. */
export function findBiome(around: Folder[]): BiomeChoice | undefined {
  const folders = inRepository(around);
  const found = nearestFile(folders, CONFIG_FILES);
  const folder = found?.folder ?? folders.find(inManifest(/@biomejs\/biome/));
  if (!folder || (!found && hasPrettier(folders))) return undefined;

  const configs = readConfigs(folders);
  const scriptsRun = (pattern: RegExp): boolean => folders.some(inManifest(pattern));
  const prefersPrettier =
    scriptsRun(/\bprettier [-.\w]/) && !scriptsRun(/\b(biome (check|ci|format)|ultracite \w)/);
  const extended = configs.flatMap((config) => config.extends ?? []);
  return {
    name: 'Biome',
    folder,
    config: found?.config,
    configs,
    formats: formatterOf(configs).enabled !== false && !prefersPrettier,
    extendsPackage: extended.some((name) => !/^(\.|\/\/|[\w-]+\.jsonc?$)/.test(name)),
  };
}

/** The Prettier options that come closest. `usual` holds for what the settings don't say. */
export function asPrettierOptions({ configs }: BiomeChoice, usual: Options): Options {
  const given = formatterOf(configs);
  const is = (key: string, value: string): boolean | undefined =>
    given[key] === undefined ? undefined : given[key] === value;
  const options = {
    useTabs: is('indentStyle', 'tab'),
    tabWidth: given.indentWidth,
    printWidth: given.lineWidth,
    endOfLine: given.lineEnding,
    singleQuote: is('quoteStyle', 'single'),
    semi: is('semicolons', 'always'),
    trailingComma: given.trailingCommas,
    bracketSpacing: given.bracketSpacing,
    arrowParens: is('arrowParentheses', 'asNeeded') ? 'avoid' : undefined,
    quoteProps: is('quoteProperties', 'preserve') ? 'preserve' : undefined,
  };
  const set = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...usual, ...Object.fromEntries(set) };
}

/** Whether the last of Biome's globs that matches a file takes it in. Undefined if none matches. */
async function isTakenIn(file: string, patterns: string[] = []): Promise<boolean | undefined> {
  if (patterns.length === 0) return undefined;
  const { minimatch } = await import('minimatch');
  const deciding = patterns.findLast((pattern) => {
    const glob = pattern.replace(/^!*(\.\/)?|\/$/g, '');
    return [glob, `${glob}/**`].some((one) => minimatch(file, one, { dot: true }));
  });
  return deciding === undefined ? undefined : !deciding.startsWith('!');
}

/** Some versions of Biome format a text that is piped in even if its folder is excluded. */
export async function isExcluded({ configs, folder }: BiomeChoice): Promise<boolean> {
  const includes = configs.flatMap(({ files }) => files?.includes ?? []);
  return (await isTakenIn(folder.file, includes)) === false;
}

/** Tells whether the settings for a file switch on a rule that is not recommended, as `group/name`. */
export async function rulesFor(
  { folder }: BiomeChoice,
  around: Folder[],
): Promise<(rule: string) => boolean> {
  const configs = readConfigs(inRepository(around), true);
  const scopes: Scoped[] = [...configs];
  for (const override of configs.flatMap(({ overrides }) => overrides ?? []))
    if (await isTakenIn(folder.file, override.includes ?? override.include)) scopes.push(override);

  return (rule) => {
    const [group = '', name = ''] = rule.split('/');
    const levels = scopes.map(({ linter }) => {
      const rules = linter?.rules?.[group];
      const setting = isObject(rules) ? rules[name] : rules;
      if (linter?.enabled === false) return 'off';
      return isObject(setting) ? setting.level : setting;
    });
    return (levels.findLast((level) => level !== undefined) ?? 'off') !== 'off';
  };
}

/** Goes by the version that is installed for a folder, or else by what the manifest or the settings name. */
export function isBiomeOne({ folder, config }: LinterChoice, from: string): boolean {
  const installed = findInstalled(from, '@biomejs/biome/package.json');
  if (installed) return /"version":\s*"1\./.test(textOnDisk(installed) ?? '');
  const range = /"@biomejs\/biome":\s*"\W*(\d+)/.exec(folder.read('package.json') ?? '')?.[1];
  return range ? range === '1' : /schemas\/1\./.test((config && folder.read(config)) ?? '');
}
