/** Far above real use, so that a runaway input is refused at once. */
export const LIMITS = {
  nameLength: 100,
  namespaceDepth: 8,
  fields: 500,
  fieldTextLength: 100_000,
  /** PostgreSQL's limit, and the lowest of the three databases. */
  identifierBytes: 63,
} as const;
