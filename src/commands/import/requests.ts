import type { Project } from '../../pipeline/project.js';
import type { MakeRequest } from '../make/request.js';

/** Whether the request is for a table of its own, which one that the user wrote can't be. */
export function makesTable({ only, fields, table, id }: MakeRequest): boolean {
  const isNamed = only?.some((generator) => generator === 'model' || generator === 'migration');
  return (isNamed ?? true) || (fields ?? table ?? id) !== undefined;
}

/** The files that may declare tables, and that we didn't write. */
export async function handWrittenFiles({
  tree,
  conventions,
  records,
  data,
}: Project): Promise<string[]> {
  const models = [...records.values()].flatMap(({ outputs }) =>
    Object.keys(outputs.model?.files ?? {}),
  );
  return (await data.existing()).handWrittenFiles(tree, conventions, new Set(models));
}
