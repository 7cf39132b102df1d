import { STATE_FOLDER } from '../../core/files.js';
import { findInstalled, type LinterChoice } from '../../render/linters/linter.js';
import { textOnDisk } from '../../tree/scratch-copy.js';
import type { Project } from '../project.js';

const PATH = `${STATE_FOLDER}/biome.json`;
const NO_FILES = '{ "root": false, "files": { "includes": ["!**"] } }\n';

/** Goes by the installed version, or else by the one that the manifest or the settings name. */
export function isBiomeOne({ root }: Project, { folder, config = '' }: LinterChoice): boolean {
  const installed = findInstalled(root, '@biomejs/biome/package.json');
  if (installed) return /"version":\s*"1\./.test(textOnDisk(installed) ?? '');
  const range = /"@biomejs\/biome":\s*"\W*(\d+)/.exec(folder.read('package.json') ?? '')?.[1];
  return range ? range === '1' : config !== '' && /schemas\/1\./.test(folder.read(config) ?? '');
}

/** Biome 2 takes settings from each folder, so our records can be hidden with no edit to the user's. */
export function hideRecordsFromBiome(project: Project): void {
  const { tree, formatter } = project;
  const biome = formatter.linters.choicesFor('package.json').find(({ name }) => name === 'Biome');
  if (!biome || tree.exists(PATH) || isBiomeOne(project, biome)) return;
  if (tree.changes().some(({ path }) => path.startsWith(STATE_FOLDER))) tree.write(PATH, NO_FILES);
}
