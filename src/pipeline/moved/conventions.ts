import type { Conventions } from '../../core/conventions.js';

/** The conventions with each file or folder that they name at the place that `moved` has for it. */
export function withMoves(conventions: Conventions, moved?: Record<string, string>): Conventions {
  if (!moved) return conventions;
  const placeOf = (path: string): string => moved[path] ?? path;
  const { paths, client, app, schema, shared } = conventions;
  return {
    ...conventions,
    paths: Object.fromEntries(Object.entries(paths).map(([key, path]) => [key, placeOf(path)])),
    client: client && { ...client, file: placeOf(client.file) },
    app: app && placeOf(app),
    shared: shared && placeOf(shared),
    schema: schema?.map(placeOf),
  };
}

/** The files and folders that the conventions name. */
export function namedPaths(conventions: Partial<Conventions>): string[] {
  const { paths = {}, client, app, schema = [], shared } = conventions;
  return [...Object.values(paths), client?.file ?? [], app ?? [], shared ?? [], ...schema].flat();
}
