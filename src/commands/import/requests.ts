import type { Project } from '../../pipeline/project.js';
import type { MakeRequest } from '../make/request.js';

/** Whether the request is for a table of its own, which one that the user wrote can't be. */
export function makesTable({ only, fields, table, id }: MakeRequest): boolean {
  const isNamed = only?.some((generator) => generator === 'model' || generator === 'migration');
  return (isNamed ?? true) || (fields ?? table ?? id) !== undefined;
}

/** The files that may declare tables, and that we didn't write. */
export async function handWrittenFiles(project: Project): Promise<string[]> {
  const { records, data } = project;
  const models = [...records.values()].map(({ outputs }) => outputs.model?.files ?? {});
  const generated = new Set(models.flatMap(Object.keys));
  return (await data.existing()).handWrittenFiles(project, generated);
}
