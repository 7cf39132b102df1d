import picocolors from 'picocolors';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { commandHelp } from '../../../src/cli/help.js';
import { formatJson, formatReport, succeeded } from '../../../src/cli/report.js';
import { StatusLine } from '../../../src/cli/status-line.js';
import { formatTable } from '../../../src/cli/table.js';
import { wantsColor } from '../../../src/cli/terminal.js';
import type { Change } from '../../../src/core/files.js';
import { commandInfo } from '../../support/command-info.js';

const plain = picocolors.createColors(false);

function screen(live = false) {
  const written: string[] = [];
  return {
    written,
    write: (text: string) => void written.push(text),
    colors: plain,
    live,
    columns: 80,
  };
}

const created = (path: string): Change => ({ path, action: 'create', after: `text of ${path}\n` });

describe('the report of a run', () => {
  const changes = [
    created('src/post.ts'),
    created('.env'),
    created('.stubsmith/post.json'),
    created('drizzle/meta/0000_snapshot.json'),
    ...['a', 'b', 'c', 'd'].map((path): Change => ({ path, action: 'unchanged' })),
  ];
  const result = { ...succeeded(), changes, notices: ['Made Category.'], nextSteps: ['npm test'] };

  test('names files, folds records and unchanged files, and ends with the next commands', async () => {
    expect((await formatReport(result, {}, screen())).split('\n')).toEqual([
      '   create  src/post.ts',
      '   create  .env',
      'unchanged  4 files',
      '      and  2 records in .stubsmith/ and drizzle/meta/',
      '',
      'Note: Made Category.',
      '',
      'Next:',
      '  npm test',
    ]);
  });

  test('a terminal gets a long notice broken between words', async () => {
    const notices = ['word '.repeat(16).trim()];
    expect(await formatReport({ ...succeeded(), notices }, {}, screen(true))).toBe(
      `Note: ${'word '.repeat(15).trim()}\n      word`,
    );
  });

  test('a dry run has coloured diffs, but none of records or secrets', async () => {
    const report = await formatReport(
      result,
      { dryRun: true },
      { ...screen(), colors: picocolors.createColors(true) },
    );
    expect(report).toContain('\x1b[32m+text of src/post.ts');
    expect(report.match(/text of/g)).toHaveLength(1);
    expect(report).not.toContain('Next:');
  });

  test('a conflict shows both sides, and no file that it held back', async () => {
    const conflict: Change = { path: 'a.ts', action: 'conflict', before: 'mine\n', after: 'new\n' };
    const error = { code: 'conflict', message: '' };
    const failed = { ...result, ok: false, changes: [created('b.ts'), conflict], error };
    const report = await formatReport(failed, {}, screen());
    expect(report).toContain('-mine\n+new');
    expect(report).not.toContain('b.ts');
  });

  test("JSON has no file's text, and survives a bigint", () => {
    const json = formatJson({ ...succeeded([{ id: 1n }]), changes: [created('a.ts')] });
    expect(JSON.parse(json)).toEqual({
      ok: true,
      changes: [{ path: 'a.ts', action: 'create' }],
      notices: [],
      items: [{ id: '1' }],
    });
  });
});

test('a table aligns its columns, and keeps each row on one harmless line', () => {
  const rows = [
    { name: 'a\nb', tags: ['x', 'y'] },
    { name: '\x1b[2Jlong', tags: null },
  ];
  expect(formatTable(rows, plain)).toBe('name      tags\na b       x, y\n\uFFFD[2Jlong');
});

test('help shows the form of each switch that changes something', () => {
  const help = commandHelp(commandInfo({ examples: ['make:resource Post'] }), screen());
  expect(help).toContain('stubsmith make:resource <name> [field...] [flags]');
  expect(help).toMatch(/--scope <value> +\(none, user\)/);
  expect(help).toMatch(/--no-install +Turn off: /);
  expect(help).not.toContain('--no-soft-deletes');
  expect(help).toContain('  stubsmith make:resource Post');
});

test.each([
  [true, {}, true],
  [false, {}, false],
  [true, { NO_COLOR: '1' }, false],
  [true, { TERM: 'dumb' }, false],
  [false, { FORCE_COLOR: '1' }, true],
  [true, { FORCE_COLOR: '0' }, false],
])('colour, with a terminal %s and %o, is %s', (isTty, env, expected) => {
  expect(wantsColor(isTty, env)).toBe(expected);
});

describe('progress', () => {
  afterEach(() => void vi.useRealTimers());

  test('is silent for quick work, and plain lines for slow work without a terminal', () => {
    vi.useFakeTimers();
    const output = screen();
    const status = new StatusLine(output);
    status.start('Quick', 1, 2000).done();
    const slow = status.start('Building', 2, 2000);
    slow.step('Post');
    vi.advanceTimersByTime(1900);
    expect(output.written).toEqual([]);
    vi.advanceTimersByTime(9000);
    slow.step('Tag');
    slow.done();
    expect(output.written).toEqual(['Building… 1/2 Post\n', 'Building… 2/2 done\n']);
  });

  test('does not count, or draw over, the time at a prompt', async () => {
    vi.useFakeTimers();
    const output = screen(true);
    const status = new StatusLine(output);
    status.start('Running', undefined, 2000);
    await status.pauseFor(async () => vi.advanceTimersByTime(10_000));
    vi.advanceTimersByTime(1000);
    expect(output.written).toEqual([]);
    vi.advanceTimersByTime(1100);
    status.stop();
    expect(output.written.at(-2)).toContain('Running…');
    expect(output.written.at(-1)).toBe('\r\x1b[2K');
  });
});
