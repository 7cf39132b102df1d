import { ACCESS_LEVELS, ID_KINDS, SCOPES } from '../core/definitions.js';

/** Returns where a value differs from what is expected, or undefined when it doesn't. */
type Shape = (value: unknown) => string | undefined;

const is =
  (expected: string, test: (value: unknown) => boolean): Shape =>
  (value) =>
    test(value) ? undefined : ` should be ${expected}`;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const text = is('text', (value) => typeof value === 'string');
const oneOf = (words: readonly string[]): Shape =>
  is(words.join(' or '), (value) => words.includes(value as string));
const optional =
  (shape: Shape): Shape =>
  (value) =>
    value === undefined ? undefined : shape(value);

function firstFault(parts: [key: string, value: unknown, shape: Shape][]): string | undefined {
  for (const [key, value, shape] of parts) {
    const fault = shape(value);
    if (fault !== undefined) return `.${key}${fault}`;
  }
  return undefined;
}

const object =
  (shapes: Record<string, Shape>): Shape =>
  (value) =>
    isObject(value)
      ? firstFault(Object.entries(shapes).map(([key, shape]) => [key, value[key], shape]))
      : ' should be an object';

const mapOf =
  (shape: Shape): Shape =>
  (value) =>
    isObject(value)
      ? firstFault(Object.entries(value).map(([key, item]) => [key, item, shape]))
      : ' should be an object';

const listOf =
  (shape: Shape): Shape =>
  (value) =>
    Array.isArray(value)
      ? firstFault(value.map((item, index) => [String(index), item, shape]))
      : ' should be a list';

const texts = is(
  'a list of text',
  (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
);
const generatedFiles = mapOf(object({ hash: text, lines: texts }));

const resourceRecord = object({
  resource: object({
    name: text,
    path: text,
    symbols: object({ table: text, row: text, type: text, stem: text }),
    table: text,
    route: text,
    inflections: optional(mapOf(text)),
    template: text,
    scope: oneOf(SCOPES),
    access: optional(oneOf(ACCESS_LEVELS)),
    id: oneOf(ID_KINDS),
    fields: listOf(
      object({
        key: text,
        column: text,
        type: text,
        args: optional(texts),
        target: optional(text),
      }),
    ),
    options: mapOf(text),
    generators: mapOf(object({ file: optional(text) })),
  }),
  tables: listOf(
    object({
      name: text,
      columns: listOf(object({ name: text, storage: object({ kind: text }) })),
      indexes: listOf(object({ name: text, columns: texts })),
      foreignKeys: listOf(object({ name: text, column: text, table: text })),
    }),
  ),
  moved: optional(mapOf(text)),
  outputs: mapOf(
    object({
      files: generatedFiles,
      entries: listOf(object({ path: text, text, imports: mapOf(texts) })),
    }),
  ),
});

const projectRecord = object({
  conventions: object({
    database: optional(oneOf(['sqlite', 'postgres', 'mysql'])),
    http: optional(text),
  }),
  files: generatedFiles,
  moved: optional(mapOf(text)),
});

export const resourceRecordFault: Shape = (value) => resourceRecord(value)?.slice(1);
export const projectRecordFault: Shape = (value) => projectRecord(value)?.slice(1);
