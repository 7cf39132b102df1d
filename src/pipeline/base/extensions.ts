import { migrationsFolder } from '../../core/conventions.js';
import type { Project } from '../project.js';

// Tests migrate a PGlite, which creates an extension only if it was given that one's module.

const IN_PGLITE = new Set(
  `amcheck auto_explain bloom btree_gin btree_gist citext cube dict_int dict_xsyn earthdistance
  fuzzystrmatch hstore intarray isn lo ltree moddatetime pg_stat_statements pg_trgm pgcrypto seg
  tablefunc tcn tsm_system_rows tsm_system_time unaccent uuid_ossp`.split(/\s+/),
);
const CREATES = /^\s*create\s+extension\s+(?:if\s+not\s+exists\s+)?"?([\w-]+)/gim;

export interface Extensions {
  /** By the names of PGlite's modules. */
  inMemory: string[];
  needServer: string[];
}

/** The PostgreSQL extensions that the project's migrations create. */
export function extensionsOf({ tree, conventions }: Project): Extensions {
  const folder = migrationsFolder(conventions);
  const files = conventions.database === 'postgres' ? tree.list(folder) : [];
  const names = files
    .filter((file) => file.endsWith('.sql'))
    .flatMap((file) => [
      ...(tree.read(`${folder}/${file}`) ?? '').replaceAll(';', '\n').matchAll(CREATES),
    ])
    .map(([, name = '']) => name.toLowerCase().replace('-', '_'));
  const all = [...new Set(names)].filter((name) => name !== 'plpgsql').sort();
  return {
    inMemory: all.filter((name) => IN_PGLITE.has(name)),
    needServer: all.filter((name) => !IN_PGLITE.has(name)),
  };
}
