import { ACCESS_LEVELS, ID_KINDS, SCOPES } from '../core/definitions.js';
import { having, kind, listOf, mapOf, optional, type Shape } from '../core/shapes.js';

// Nobody types a record, so its errors name what is expected and suggest no spelling.
const text = kind('text', (value) => typeof value === 'string');
const oneOf = (words: readonly string[]): Shape =>
  kind(words.join(' or '), (value) => words.includes(value as string));
const texts = kind(
  'a list of text',
  (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
);
const generatedFiles = mapOf(having({ hash: text, lines: texts }));

export const resourceRecord = having({
  resource: having({
    name: text,
    path: text,
    symbols: having({ table: text, row: text, type: text, stem: text }),
    table: text,
    route: text,
    inflections: optional(mapOf(text)),
    template: text,
    scope: oneOf(SCOPES),
    access: optional(oneOf(ACCESS_LEVELS)),
    id: oneOf(ID_KINDS),
    fields: listOf(
      having({
        key: text,
        column: text,
        type: text,
        args: optional(texts),
        target: optional(text),
      }),
    ),
    options: mapOf(text),
    generators: mapOf(having({ file: optional(text) })),
  }),
  tables: listOf(
    having({
      name: text,
      columns: listOf(having({ name: text, storage: having({ kind: text }) })),
      indexes: listOf(having({ name: text, columns: texts })),
      foreignKeys: listOf(having({ name: text, column: text, table: text })),
    }),
  ),
  moved: optional(mapOf(text)),
  outputs: mapOf(
    having({
      files: generatedFiles,
      entries: listOf(having({ path: text, text, imports: mapOf(texts) })),
    }),
  ),
});

export const projectRecord = having({
  conventions: having({
    database: optional(oneOf(['sqlite', 'postgres', 'mysql'])),
    http: optional(text),
  }),
  files: generatedFiles,
  used: optional(mapOf(texts)),
  moved: optional(mapOf(text)),
});
