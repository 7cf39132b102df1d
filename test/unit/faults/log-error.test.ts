import { DrizzleQueryError } from 'drizzle-orm';
import { expect, it, vi } from 'vitest';
import { loadBaseModule } from './base-module.js';

const { logError } = await loadBaseModule<{ logError: (error: unknown) => void }>(
  'src/log-error.ts',
);

function logOf(error: unknown): string {
  const print = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  logError(error);
  const log = print.mock.calls.join('\n');
  print.mockRestore();
  return log;
}

const STATEMENT = 'insert into "people" ("note") values ($1)';
const driverError = (message: string) =>
  Object.assign(new Error(message), {
    code: 'X1',
    sqlState: 'HY000',
    detail: 'Failing row contains (secret)',
    sql: "values ('secret')",
    sqlMessage: message,
  });
const failedQuery = (message: string, params: unknown[] = []) =>
  new DrizzleQueryError(STATEMENT, params, driverError(message));

it.each([
  [
    'invalid input syntax for type integer: "secret"',
    'invalid input syntax for type integer: [value]',
  ],
  ['value "secret" is out of range', 'value [value] is out of range'],
  [
    "Duplicate entry 'it's a 'secret' too' for key 'one_note'",
    "Duplicate entry [value] for key 'one_note'",
  ],
  [
    "Incorrect integer value: 'secret' for column `app`.`people`.`age` at row 1",
    'Incorrect integer value: [value] for column',
  ],
  ["Check the syntax near ''a', 'secret')' at line 1", 'Check the syntax near [value] at line 1'],
  ["Cut short at 'secret", 'Cut short at [value]'],
  [
    'column "age" of relation "people" does not exist',
    'column "age" of relation "people" does not exist',
  ],
  ["Table 'app.people' doesn't exist", "Table 'app.people' doesn't exist"],
])('logs the names and no value of: %s', (message, logged) => {
  for (const error of [failedQuery(message), driverError(message)]) {
    expect(logOf(error)).toContain(logged);
    expect(logOf(error)).not.toContain('secret');
  }
});

it('logs the statement and no parameter, however the failure is wrapped', () => {
  const failed = failedQuery('No room for a secret', ['a secret', 'x\n    at secret (a.js:1:1)']);
  for (const error of [
    failed,
    new Error('The listener failed', { cause: new Error('Could not save', { cause: failed }) }),
    new Error(`Could not save: ${failed.message}`, { cause: failed }),
    new AggregateError([failed]),
    Object.assign(failedQuery('No room for a secret', ['a secret']), { message: 'Reworded' }),
  ]) {
    expect(logOf(error)).toContain(STATEMENT);
    expect(logOf(error)).toContain('No room for [value] (X1)');
    expect(logOf(error)).not.toContain('secret');
  }
});

it('hides the password of a URL', () => {
  expect(logOf(new Error('No way to mysql://ann:se@cr/et@db/app'))).toContain(
    'mysql://ann:[password]@db/app',
  );
});

it('logs any other error whole, with its stack, even one that is its own cause', () => {
  const error = new TypeError("Cannot read properties of undefined (reading 'title')");
  error.cause = error;
  expect(logOf(error)).toMatch(/^TypeError: .*\(reading 'title'\)\n +at .*log-error\.test\.ts/);
});
