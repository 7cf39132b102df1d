import { readdirSync, readFileSync } from 'node:fs';

const FOLDER = new URL('../../../docs/', import.meta.url);

export const pageNames = readdirSync(FOLDER).filter((name) => name.endsWith('.md'));

export const readPage = (name: string) => readFileSync(new URL(name, FOLDER), 'utf8');

/** The text from a heading to the next one, without its blocks of code. */
export function sectionOf(page: string, heading: string): string {
  const sections = readPage(page)
    .replace(/^```[^]*?^```$/gm, '')
    .split(/^#+ /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  if (section === undefined) throw new Error(`docs/${page} has no heading "${heading}".`);
  return section;
}

/** The tables in a text. Each is a list of rows without the head, and each row a list of cells. */
export function tablesIn(text: string): string[][][] {
  return (text.match(/(?:^\|.*\n)+/gm) ?? []).map((table) =>
    table
      .trim()
      .split('\n')
      .slice(2)
      .map((row) => row.split(/(?<!\\)\|/).slice(1, -1)),
  );
}

/** What stands in backticks. */
export const codeIn = (text: string) =>
  [...text.matchAll(/(`+)(.+?)\1(?!`)/g)].map((match) => match[2]!.trim());

/** The name that each piece of code starts with: `create` for `await create(path, text)`. */
export const namesIn = (text: string) =>
  codeIn(text).flatMap((code) => /^(?:await )?(\w[\w:-]*)/.exec(code)?.[1] ?? []);

/** The names in one column of a section's table. */
export const namesInTable = (section: string, { table = 0, column = 0 } = {}) =>
  tablesIn(section)[table]!.flatMap((row) => namesIn(row[column]!));

/** The names in the one sentence that has `words`, from those words on. */
export function namesAfter(section: string, words: string): string[] {
  if (!section.includes(words)) throw new Error(`No sentence has "${words}".`);
  return namesIn(section.split(words)[1]!.split(/[.:]\s/)[0]!);
}

/** Both are empty when the docs and the code name the same things. */
export function differences(documented: readonly string[], real: readonly string[]) {
  return {
    onlyInDocs: [...new Set(documented)].filter((name) => !real.includes(name)),
    onlyInCode: [...new Set(real)].filter((name) => !documented.includes(name)),
  };
}

export const NONE = { onlyInDocs: [], onlyInCode: [] };
