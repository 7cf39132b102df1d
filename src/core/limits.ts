/** Far above real use, so that a runaway input is refused at once. */
export const LIMITS = {
  nameLength: 100,
  namespaceDepth: 8,
  fields: 500,
  fieldTextLength: 100_000,
  /** What the enum field type lets through, and so what a column of such values must hold. */
  enumValueLength: 255,
  draftBytes: 1_000_000,
  draftModels: 1000,
  /** Keys and list items, with every alias written out. */
  draftEntries: 100_000,
  draftMergeDepth: 20,
  /** PostgreSQL's limit, and the lowest of the three databases. */
  identifierBytes: 63,
} as const;
