import { resolve } from 'node:path';
import type { ImportStyle } from '../../core/conventions.js';
import { messageOf } from '../../core/errors.js';
import type { Folder } from '../prettier/folders.js';
import { findBiome, isBiomeOne, isExcluded, rulesFor, type BiomeChoice } from './biome-config.js';
import { openBiome } from './biome.js';
import { findEslint, openEslint } from './eslint.js';
import type { Finding, Linter, LinterChoice } from './linter.js';

const LINTED = /\.([cm]?[jt]sx?|json)$/;

const isBiome = (choice: LinterChoice): choice is BiomeChoice => choice.name === 'Biome';

/** The linters that a project has chosen, started on first use. Paths are relative to its root. */
export class Linters {
  /** Why a linter could not be run, by its name. It is not tried again. */
  readonly problems = new Map<string, string>();

  readonly #running = new Map<string, Linter>();

  constructor(
    private readonly root: string,
    private readonly foldersAround: (path: string) => Folder[],
    private readonly alias: () => ImportStyle['alias'] = () => undefined,
  ) {}

  /** ESLint is first, so that Biome formats its fixes. */
  choicesFor(path: string): LinterChoice[] {
    if (!LINTED.test(path)) return [];
    const folders = this.foldersAround(path);
    return [findEslint(folders), findBiome(folders)].filter((choice) => choice !== undefined);
  }

  /** Whether one of the file's linters could not be run. */
  hasFailedFor(path: string): boolean {
    return (
      this.problems.size > 0 && this.choicesFor(path).some(({ name }) => this.problems.has(name))
    );
  }

  /** `asUser` gives only what the user's own run would, with none of our ways to meet a rule. */
  async fix(path: string, text: string, { asUser = false } = {}): Promise<string> {
    let fixed = text;
    for (const choice of this.choicesFor(path)) {
      if (isBiome(choice) && (await isExcluded(choice))) continue;
      const fix = async (linter: Linter): Promise<string> => {
        const prepared = asUser ? fixed : await this.#meetRules(choice, linter, path, fixed);
        return linter.fix(resolve(this.root, path), prepared, this.#importedByAlias(prepared));
      };
      fixed = (await this.#use(choice, path, fix)) ?? fixed;
    }
    return fixed;
  }

  /** The text in the layout of the linter that decides on it, or undefined where none does. */
  async layOut(path: string, text: string): Promise<string | undefined> {
    for (const choice of this.choicesFor(path).reverse()) {
      const file = resolve(this.root, path);
      // Biome refuses a text that doesn't parse, which says nothing about the next one.
      const laidOut = await this.#use(choice, path, (linter) =>
        linter.layOut(file, text).catch(() => text),
      );
      if (laidOut !== undefined) return laidOut;
    }
    return this.hasFailedFor(path) ? text : undefined;
  }

  /** What each linter reports in these files, as they are on disk. */
  async check(paths: readonly string[]): Promise<[name: string, findings: Finding[]][]> {
    // A linter that has fixed our texts remembers a disk without them, and would report imports and types.
    this.close();
    const groups = new Map<string, { choice: LinterChoice; path: string; files: string[] }>();
    for (const path of paths) {
      for (const choice of this.choicesFor(path)) {
        const key = choice.name + choice.folder.path;
        const group = groups.get(key) ?? { choice, path, files: [] };
        groups.set(key, group);
        group.files.push(resolve(this.root, path));
      }
    }
    return Promise.all(
      [...groups.values()].map(async ({ choice, path, files }): Promise<[string, Finding[]]> => [
        choice.name,
        (await this.#use(choice, path, (linter) => linter.check(files))) ?? [],
      ]),
    );
  }

  close(): void {
    for (const linter of this.#running.values()) linter.close?.();
    this.#running.clear();
  }

  #importedByAlias(text: string): string[] {
    const alias = this.alias();
    if (!alias) return [];
    return Array.from(text.matchAll(/\b(?:from|import) ['"](.+?)(?:\.[jt]s)?['"]/g))
      .flatMap(([, name = '']) => (name.startsWith(alias.prefix) ? name : []))
      .map((name) => resolve(this.root, alias.folder, `${name.slice(alias.prefix.length)}.ts`));
  }

  async #meetRules(
    choice: LinterChoice,
    linter: Linter,
    path: string,
    text: string,
  ): Promise<string> {
    if (path.endsWith('.json')) return text;
    if (!isBiome(choice)) return linter.meetRules?.(resolve(this.root, path), text) ?? text;
    const { meetRules } = await import('./biome-rewrites.js');
    const isOn = await rulesFor(choice, this.foldersAround(path));
    return meetRules(text, isOn, !isBiomeOne(choice, resolve(this.root, path, '..')));
  }

  async #use<Result>(
    choice: LinterChoice,
    path: string,
    work: (linter: Linter) => Promise<Result>,
  ): Promise<Result | undefined> {
    if (this.problems.has(choice.name)) return undefined;
    const key = choice.name + choice.folder.path;
    const from = resolve(this.root, path, '..');
    try {
      const linter =
        this.#running.get(key) ??
        (isBiome(choice)
          ? openBiome(choice.folder.path, from, choice.formats)
          : openEslint(choice, from));
      this.#running.set(key, linter);
      return await work(linter);
    } catch (error) {
      this.problems.set(choice.name, messageOf(error));
      return undefined;
    }
  }
}
