import { posix } from 'node:path';
import type { Files } from '../../../core/files.js';
import { namesResource } from './naming.js';
import { baseForm, commonest, declaresRoutes, roleOf, type SourceFile } from './roles.js';

/** A file of one feature. Its `folder` is relative to the feature's. */
export interface FeatureFile extends SourceFile {
  /** The path of the feature's folder. */
  feature: string;
}

export interface Features {
  parent: string;
  /** The names of the folders that hold routes. */
  names: string[];
  files: FeatureFile[];
}

const NOT_A_FEATURE =
  /^(api|app|http|rest|server|v_?\d+|lib|util|helper|common|shared|core|config|db|database|plugin|type|module|feature|presentation|interface|infrastructure|infra|adapter|delivery|transport|web|main)$/;

function asFeatureFile(file: SourceFile, source: string): FeatureFile | undefined {
  const inner = posix.basename(file.folder);
  const isInRoleFolder = roleOf(inner) !== undefined;
  const feature = isInRoleFolder ? posix.dirname(file.folder) : file.folder;
  const name = baseForm(posix.basename(feature));
  if (feature === source || roleOf(name) || NOT_A_FEATURE.test(name)) return undefined;
  if (file.name !== '' && baseForm(file.name) !== name) return undefined;
  return { ...file, feature, folder: isInRoleFolder ? inner : '' };
}

export function servesFeature(files: Files, file: SourceFile): boolean {
  const role = roleOf(file.word) ?? roleOf(file.folder);
  if (role !== undefined) return role === 'controller';
  return ['', 'index'].includes(file.word) && declaresRoutes(files, file);
}

/** The folder in which most features with routes have a folder of their own. */
export function findFeatures(
  files: Files,
  source: string,
  all: readonly SourceFile[],
): Features | undefined {
  const candidates = all.flatMap((file) => asFeatureFile(file, source) ?? []);
  const served = candidates.filter((file) => servesFeature(files, file));
  const folders = [...new Set(served.map(({ feature }) => feature))];
  const resources = folders.filter((folder) => namesResource(posix.basename(folder)));
  const sample = commonest([...resources, ...folders], (folder) => posix.dirname(folder));
  if (sample === undefined) return undefined;
  const parent = posix.dirname(sample);
  const isInParent = (folder: string): boolean => posix.dirname(folder) === parent;
  return {
    parent,
    names: folders.filter(isInParent).map((folder) => posix.basename(folder)),
    files: candidates.filter(({ feature }) => isInParent(feature)),
  };
}
