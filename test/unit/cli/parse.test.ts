import { describe, expect, test } from 'vitest';
import { unknownCommand } from '../../../src/cli/mistakes.js';
import { parseInvocation, readCommandLine } from '../../../src/cli/parse.js';
import { commandInfo } from '../../support/command-info.js';

const parse = (line: string, command = commandInfo()) => parseInvocation(command, line.split(' '));

describe('reading a command line', () => {
  test('finds the command behind shared flags, even in a folder named like one', () => {
    expect(readCommandLine(['--cwd', 'list', '--json', 'undo', '--force'])).toEqual({
      name: 'undo',
      words: ['--cwd', 'list', '--json', '--force'],
      cwd: 'list',
      json: true,
      version: false,
    });
  });

  test('leaves --version after a command, and all that follows --, to the command', () => {
    const line = readCommandLine(['release', '--version', '2', '--', '--json', '--cwd=x']);
    expect(line).toMatchObject({ version: false, json: false, cwd: undefined });
  });

  test('finds the command behind its own flags, and takes the last --cwd', () => {
    const words = ['--cwd=a', '--soft-deletes', 'make:resource', 'Post', '--cwd', '-b'];
    expect(readCommandLine(words)).toMatchObject({ name: 'make:resource', cwd: '-b' });
  });

  test('a --cwd with no folder does not swallow --json', () => {
    expect(readCommandLine(['list', '--cwd', '--json'])).toMatchObject({
      cwd: undefined,
      json: true,
    });
    expect(readCommandLine(['list', '--cwd'])).toMatchObject({ cwd: undefined, words: ['--cwd'] });
  });

  test('gives arguments, lists and switches to their inputs, and the rest to the shared flags', () => {
    const line = 'Post a b:text --table-name=t --only x,y --only z --no-install -y --no-format';
    expect(parse(line)).toEqual({
      inputs: {
        name: 'Post',
        field: ['a', 'b:text'],
        tableName: 't',
        only: ['x,y', 'z'],
        install: false,
      },
      flags: { yes: true, format: false },
    });
  });

  test('tells a switch that is turned off from one that is left out', () => {
    expect(parse('Post').inputs).toEqual({ name: 'Post' });
    expect(parse('Post --no-soft-deletes').inputs.softDeletes).toBe(false);
  });

  test("a command's own inputs win over shared flags, and its --force still forces", () => {
    const inputs = {
      json: { type: 'boolean' },
      format: {},
      force: { type: 'boolean' },
      noCache: { type: 'boolean' },
    } as const;
    expect(
      parse('--json --format csv --no-format --force --no-cache', commandInfo({ inputs })),
    ).toEqual({
      inputs: { json: true, format: 'csv', force: true, noCache: true },
      flags: { format: false, force: true },
    });
  });

  test.each([
    ['Post --feilds a', 'has no flag --feilds', 'Did you mean "--fields"?'],
    ['Post --dry', 'has no flag --dry', 'Did you mean "--dry-run"?'],
    ['Post --tableName=x', 'has no flag --tableName', 'Did you mean "--table-name"?'],
    ['--name Post', 'has no flag --name', 'Give it by position'],
    ['Post --force=no', '--force takes no value', 'by itself'],
    ['Post --fields', '--fields needs a value', '--fields='],
    ['Post --fields --dry-run', '--fields needs a value', '--fields='],
    ['Post --fields a --fields b', '--fields is given twice', 'once'],
  ])('refuses %s', (line, message, hint) => {
    expect(() => parse(line)).toThrow(
      expect.objectContaining({
        exitCode: 2,
        message: expect.stringContaining(message),
        hint: expect.stringContaining(hint),
      }),
    );
  });

  test("refuses --dry-run where it could not hold back a project's command", () => {
    expect(() => parse('Post --dry-run', commandInfo({ effect: 'other' }))).toThrow('no flag');
  });

  test('refuses a word that no argument takes', () => {
    expect(() => parse('extra', commandInfo({ inputs: {} }))).toThrow('too many: "extra"');
  });

  test.each([
    ['make:resorce', '', 'Did you mean "make:resource"?'],
    ['make', 'resource', 'Did you mean "make:resource"?'],
    ['resource', '', 'Did you mean "make:resource"?'],
    ['stub', '', 'Choose from: stub:list, stub:diff.'],
    ['zzz', '', 'Run "stubsmith --help" for the commands.'],
  ])('suggests a command for %s %s', (name, next, hint) => {
    const known = ['make:resource', 'stub:list', 'stub:diff'].map((name) => commandInfo({ name }));
    expect(unknownCommand(name, [next], known)).toMatchObject({ hint, exitCode: 2 });
  });
});
