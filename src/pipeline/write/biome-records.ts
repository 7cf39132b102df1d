import { STATE_FOLDER } from '../../core/files.js';
import { isBiomeOne } from '../../render/linters/biome-config.js';
import type { Project } from '../project.js';

const PATH = `${STATE_FOLDER}/biome.json`;
const NO_FILES = '{ "root": false, "files": { "includes": ["!**"] } }\n';

/** Biome 2 takes settings from each folder, so our records can be hidden with no edit to the user's. */
export function hideRecordsFromBiome(project: Project): void {
  const { tree, formatter } = project;
  const biome = formatter.linters.choicesFor('package.json').find(({ name }) => name === 'Biome');
  if (!biome || tree.exists(PATH) || isBiomeOne(biome, project.root)) return;
  if (tree.changes().some(({ path }) => path.startsWith(STATE_FOLDER))) tree.write(PATH, NO_FILES);
}
