import { memfs } from 'memfs';
import { describe, expect, it } from 'vitest';
import { serveCommand } from '../../../src/console/command.js';
import { flagsOf, SHARED_FLAGS } from '../../../src/runner/flags.js';
import type { Session } from '../../../src/runner/session.js';
import { openSession } from '../../../src/runner/index.js';
import type { FileSystem } from '../../../src/tree/file-system.js';
import { codeIn, differences, NONE, pageNames, readPage, sectionOf, tablesIn } from './pages.js';

const session: Session = await openSession({
  cwd: '/app',
  fs: memfs({ '/app/package.json': '{}' }).fs as unknown as FileSystem,
  commands: [serveCommand(() => session)],
});
const commands = session.commands();
const manual = pageNames.map(readPage).join('\n');

const flagsIn = (text: string) => text.match(/(?<![\w{-])--[a-z][a-z-]*/g) ?? [];
const ownFlagsOf = (name: string) =>
  flagsOf(session.find(name)!)
    .filter(({ input, hidden }) => input && !hidden)
    .map(({ long }) => long);
const flagsInTable = (heading: string) =>
  tablesIn(sectionOf('commands.md', heading))[0]!.flatMap(([cell]) => flagsIn(cell!));

/** The commands that the pages show, each as its words. */
const shown = [...(manual.match(/^stubsmith .*/gm) ?? []), ...codeIn(manual)]
  .map((line) => line.replace(/"[^"]*"| #.*/g, '').trim())
  .filter((line) => /^stubsmith [a-z]/.test(line) || session.find(line.split(' ')[0]!))
  .map((line) => line.replace(/^stubsmith /, '').split(' '));

describe('docs/commands.md', () => {
  it.each(['init', 'make:resource'])('has the flags of %s, and no others', (name) => {
    expect(differences(flagsInTable(name), ownFlagsOf(name))).toEqual(NONE);
  });

  it('has the shared flags, and no others', () => {
    const real = SHARED_FLAGS.map(({ long }) => long).filter((flag) => flag !== '--help');
    expect(differences(flagsInTable('Shared flags'), real)).toEqual(NONE);
  });
});

describe('the docs', () => {
  it('name every command, or its generator', () => {
    const named = [...shown.map(([name]) => name), ...codeIn(manual).map((name) => `make:${name}`)];
    expect(commands.map(({ name }) => name).filter((name) => !named.includes(name))).toEqual([]);
  });

  it('name every flag of every command', () => {
    const named: string[] = flagsIn(manual);
    const missing = commands.flatMap(({ name }) =>
      ownFlagsOf(name)
        .filter((flag) => !named.includes(flag))
        .map((flag) => `${name} ${flag}`),
    );
    expect(missing).toEqual([]);
  });

  it('name only commands that exist', () => {
    const madeInExamples = ['make:python', 'make:note', 'digest:send'];
    const names = [
      ...shown.map(([name]) => name!),
      ...manual.match(/\b(?:make|stub|import|rename|remove|route):[a-z][a-z-]*/g)!,
    ];
    const unknown = names.filter((name) => name !== 'help' && !session.find(name));
    expect(unknown.filter((name) => !madeInExamples.includes(name))).toEqual([]);
  });

  it('give a command only flags that it takes', () => {
    expect(shown.length).toBeGreaterThan(50);
    const wrong = shown.flatMap(([name, ...words]) => {
      const command = session.find(name!);
      const taken = command ? flagsOf(command).map(({ long }) => long) : flagsIn(words.join(' '));
      const unknown = flagsIn(words.join(' ')).filter((flag) => !taken.some((own) => own === flag));
      return unknown.map((flag) => `${name} ${flag}`);
    });
    expect(wrong).toEqual([]);
  });
});
