import { expect } from 'vitest';
import type { InputValue } from '../../../src/core/command.js';
import type { Config } from '../../../src/core/config.js';
import type { ResourceDefinition } from '../../../src/core/definitions.js';
import { memoryProject, type MemoryProject } from '../../support/in-memory.js';

type Files = Record<string, string>;
const made = new Map<string, Files>();

function withChecks(project: MemoryProject) {
  const files = () =>
    Object.fromEntries(
      Object.entries(project.snapshot()).filter(([path]) => !path.startsWith('.stubsmith/local')),
    ) as Files;
  const migrations = () =>
    Object.keys(files())
      .filter((path) => path.endsWith('.sql'))
      .sort();
  return {
    ...project,
    files,
    migrations,
    lastSql: () => project.read(migrations().at(-1)!),
    resource: (path: string): ResourceDefinition =>
      JSON.parse(project.read(`.stubsmith/resources/${path}.json`)).resource,
    /** Runs a command that must fail and write nothing. Gives the exit code, message and hint. */
    async fails(...args: Parameters<MemoryProject['run']>) {
      const before = project.snapshot();
      const { exitCode, error } = await project.run(...args);
      expect(project.snapshot()).toEqual(before);
      return `${exitCode}: ${error?.message} ${error?.hint ?? ''}`;
    },
  };
}

export const projectOf = (files: Files = {}, config?: Config) =>
  withChecks(memoryProject(files, config));

/** A project that has these resources. Each list of them is generated once. */
export async function projectWith(...resources: Record<string, InputValue>[]) {
  const key = JSON.stringify(resources);
  if (!made.has(key)) {
    const project = projectOf();
    for (const resource of resources) await project.must('make:resource', resource);
    made.set(key, project.files());
  }
  return projectOf(made.get(key));
}

export const POST = { name: 'Post', fields: 'title, views?:integer' };

/** Models alone, for tests of relations and tables. */
export const model = (name: string, fields: string) => ({ name, fields, only: 'migration' });

export const keysOf = ({ fields }: ResourceDefinition) => fields.map(({ key }) => key);
