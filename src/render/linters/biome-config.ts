import { resolve } from 'node:path';
import type { Options } from 'prettier';
import { isObject } from '../../core/shapes.js';
import { parseJsonc } from '../../source/json.js';
import { textOnDisk } from '../../tree/scratch-copy.js';
import { hasPrettier } from '../prettier/config.js';
import type { Folder } from '../prettier/folders.js';
import { inRepository, nearestFile, type LinterChoice } from './linter.js';

const CONFIG_FILES = ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc'];

type Section = Record<string, unknown>;

interface BiomeConfig {
  extends?: string | string[];
  files?: { includes?: string[] };
  formatter?: Section;
  javascript?: { formatter?: Section };
}

export interface BiomeChoice extends LinterChoice {
  /** Whether it is the project's formatter too. */
  formats: boolean;
  /** Its settings, and those that they extend. The last one wins. */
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

function readConfigs(folders: Folder[]): BiomeConfig[] {
  const found = nearestFile(folders, CONFIG_FILES);
  if (!found) return [];
  const own = parseConfig(found.folder.read(found.config));
  const inherited = [own.extends ?? []].flat().flatMap((name) => {
    if (name === '//') return readConfigs(folders.slice(folders.indexOf(found.folder) + 1));
    return parseConfig(textOnDisk(resolve(found.folder.path, String(name))));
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

/** Some versions of Biome format a text that is piped in even if its folder is excluded. */
export async function isExcluded({ configs, folder }: BiomeChoice): Promise<boolean> {
  const includes = configs.flatMap(({ files }) => files?.includes ?? []);
  if (includes.length === 0) return false;
  const { minimatch } = await import('minimatch');
  const deciding = includes.findLast((pattern) => {
    const glob = pattern.replace(/^!*(\.\/)?|\/$/g, '');
    return [glob, `${glob}/**`].some((one) => minimatch(folder.file, one, { dot: true }));
  });
  return deciding?.startsWith('!') ?? false;
}
