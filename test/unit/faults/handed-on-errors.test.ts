import { inspect } from 'node:util';
import { DrizzleQueryError } from 'drizzle-orm/errors';
import { expect, it } from 'vitest';
import { loadBaseModule } from './base-module.js';

const { toProblem } = await loadBaseModule<{ toProblem(error: unknown): unknown }>(
  'src/http/problem.ts',
  { errorHandler: true },
);

function handedOn(error: unknown) {
  try {
    return toProblem(error);
  } catch (thrown) {
    return thrown;
  }
}

const driverError = (message: string, more: object) => Object.assign(new Error(message), more);
const failed = (cause: Error) =>
  new DrizzleQueryError('insert into t values ($1)', ['s3cret'], cause);

it.each([
  [
    failed(driverError('invalid input for column "age": "s3cret"', { routine: 'x' })),
    'invalid input for column "age": [value]',
  ],
  [failed(new Error('The trigger refuses s3cret')), 'The trigger refuses [value]'],
  [new Error('Theirs', { cause: failed(new Error('locked')) }), 'Error: locked'],
  // Before version 0.44, Drizzle throws the driver's error as it is.
  [
    driverError('violates constraint "t_key"', { routine: 'x', detail: 'Key (a)=(s3cret) exists' }),
    'violates constraint "t_key"',
  ],
  [
    driverError("Table 'a.t' doesn't take 's3cret'", { sqlState: '1', sql: "values ('s3cret')" }),
    "Table 'a.t' doesn't take [value]",
  ],
])("the app's error handler gets failed query %# without its values", (error, words) => {
  const shown = inspect(handedOn(error), { showHidden: true });

  expect(shown).toContain(words);
  expect(shown).not.toContain('s3cret');
});

it("the app's error handler gets an error of its own as it was thrown", () => {
  const theirs = driverError('Card "A" has expired', { status: 402, severity: 'low' });

  expect(handedOn(theirs)).toBe(theirs);
});
