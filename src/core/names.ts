import { split } from 'change-case';
import { isIdentifier } from './code.js';
import { inputError } from './errors.js';
import { activeNouns, isPluralWord, pluralWord, singularWord } from './inflection.js';
import { LIMITS } from './limits.js';
import { memoize } from './memoize.js';

/** A name in every form. For `BlogPost`, `title` is "Blog Post" and `words` is "blog post". */
export interface Names {
  pascal: string;
  camel: string;
  snake: string;
  kebab: string;
  title: string;
  words: string;
  /** As a sentence starts: "Blog post". */
  label: string;
  pluralPascal: string;
  pluralCamel: string;
  pluralSnake: string;
  pluralKebab: string;
  pluralTitle: string;
  pluralWords: string;
  pluralLabel: string;
  toString(): string;
}

/** A name with its folders, such as `Content/Post`. */
export interface QualifiedName {
  name: Names;
  /** `Content/Post` */
  fullName: string;
  /** `Content`, or empty. */
  namespace: string;
  /** `content/post` */
  path: string;
}

function wordsOf(text: string): string[] {
  const shouted = /[\s_-]/.test(text.trim()) && text === text.toUpperCase();
  return split((shouted ? text.toLowerCase() : text).normalize('NFC'));
}

/** The words as a person reads them: between spaces, `iOS`, `OAuth`, `GraphQL` and `APIs` are one each. */
export function spokenWordsOf(text: string): string[] {
  const parts = text.normalize('NFC').match(/[^ _-]+/g) ?? [];
  if (parts.length < 2 || text === text.toUpperCase()) return wordsOf(text);
  const isOneWord = (part: string): boolean =>
    /^\p{Ll}\p{Lu}|^\p{Lu}{2}\p{Ll}|\p{Lu}{2}s?\d*$/u.test(part);
  return parts.flatMap((part) => (isOneWord(part) ? [part] : split(part)));
}

function capitalize(word: string): string {
  const [first = '', ...rest] = word;
  const capital = first.toUpperCase();
  // "ß" has no capital of one letter.
  return (capital.length === first.length ? capital : first) + rest.join('');
}

/** Inflects the last word in lower case and keeps the letters that stay, so "SKU" gives "SKUs". */
function withLastWord(words: string[], inflect: (lower: string) => string): string[] {
  const word = words.at(-1);
  if (word === undefined) return words;
  const lower = word.toLowerCase();
  const changed = inflect(lower);
  let same = 0;
  while (same < lower.length && lower[same] === changed[same]) same += 1;
  return words.with(-1, word.slice(0, same) + changed.slice(same));
}

type Forms = Pick<Names, 'pascal' | 'camel' | 'snake' | 'kebab' | 'title' | 'words' | 'label'>;

function formsOf(words: string[]): Forms {
  const lower = words.map((word) => word.toLowerCase());
  const capitals = words.map(capitalize);
  const isMixed = (word: string): boolean => /\p{Ll}\p{Lu}/u.test(word);
  const heading = (word: string): string => (isMixed(word) ? word : capitalize(word));
  const spoken = words.map((word) =>
    /^\p{Lu}{2}/u.test(word) || isMixed(word) ? word : word.toLowerCase(),
  );
  return {
    pascal: capitals.join(''),
    camel: [lower[0], ...capitals.slice(1)].join(''),
    snake: lower.join('_'),
    kebab: lower.join('-'),
    title: words.map(heading).join(' '),
    words: spoken.join(' '),
    label: [heading(spoken[0] ?? ''), ...spoken.slice(1)].join(' '),
  };
}

export function namesOfWords(words: string[]): Names {
  const singular = formsOf(words);
  const plural = formsOf(withLastWord(words, pluralWord));
  return {
    ...singular,
    pluralPascal: plural.pascal,
    pluralCamel: plural.camel,
    pluralSnake: plural.snake,
    pluralKebab: plural.kebab,
    pluralTitle: plural.title,
    pluralWords: plural.words,
    pluralLabel: plural.label,
    toString: () => singular.pascal,
  };
}

/** The word of a name that is inflected, in lower case. */
export const lastWordOf = memoize((text) => wordsOf(text).at(-1)?.toLowerCase() ?? '');

const known = new Map<string, Names>();

/** Every form of a name. Only the last word is inflected, and an acronym keeps its capitals. */
export function namesOf(text: string): Names {
  // The same text has another plural in another project.
  const key = `${activeNouns()(lastWordOf(text))?.[1] ?? ''}:${text}`;
  const names = known.get(key) ?? namesOfWords(wordsOf(text));
  known.set(key, names);
  return names;
}

export function singularOf(text: string): Names {
  // "SKUs" would otherwise split into "SK" and "Us".
  const acronym = /^(.*\p{Lu}{2})s$/u.exec(text)?.[1];
  const words = withLastWord(wordsOf(text), singularWord);
  return namesOf(acronym ?? formsOf(words).pascal);
}

export const isPlural = ({ snake }: Names): boolean => isPluralWord(lastWordOf(snake));

/** Refuses what can't become a file name and an identifier. `kind` names it in the message. */
export function checkWords(text: string, kind: string): void {
  const shown = JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
  const wrong = (problem: string, hint?: string): Error =>
    inputError(`The ${kind} ${shown} ${problem}.`, hint);
  const longest = LIMITS.nameLength;
  if (text.length > longest) throw wrong(`is longer than ${longest} characters`);
  const hint = 'Use letters and digits, with _, - or a space between words.';
  const stray = /[^\p{L}0-9 _-]/u.exec(text.normalize('NFC'))?.[0];
  if (stray !== undefined) throw wrong(`can't hold ${JSON.stringify(stray)}`, hint);
  const { camel, pascal } = namesOf(text);
  if (camel === '') throw wrong('has no letters or digits', hint);
  if (!isIdentifier(`_${camel}${pascal}`)) throw wrong("can't be written as an identifier", hint);
}

/** A name's folders and its own part. Rails writes `Admin::Post`, and Phoenix `Admin.Post`. */
export function segmentsOf(input: string): string[] {
  const isDotted = /^\p{Lu}[\p{L}\d]*(\.\p{Lu}\p{Ll}[\p{L}\d]*)+$/u.test(input.trim());
  return input.split(isDotted ? '.' : /[/\\]|::/).map((segment) => segment.trim());
}

/** Reads `Post`, `blog_post`, `Content/Post` or `Content\Post`. `suffix` is cut from the end. */
export function parseName(input: string, suffix?: string): QualifiedName {
  const wrong = (text: string): Error =>
    inputError(text, 'Give a name such as Post or Content/Post.');
  if (input.trim() === '') throw wrong('The name is empty.');
  const segments = segmentsOf(input);
  if (segments.some((segment) => /^\.*$/.test(segment)))
    throw wrong(`${JSON.stringify(input)} is a path, not a name.`);
  if (segments.length > LIMITS.namespaceDepth + 1)
    throw wrong(`A name can have at most ${LIMITS.namespaceDepth} folders.`);
  for (const segment of segments) {
    checkWords(segment, 'name');
    if (!isIdentifier(namesOf(segment).pascal))
      throw wrong(`The name "${segment}" must start with a letter.`);
  }
  const name = canonicalNames(withoutSuffix(segments.at(-1) ?? '', suffix));
  return qualify(segments.slice(0, -1).map(canonicalNames), name);
}

export const qualify = (folders: Names[], name: Names): QualifiedName => ({
  name,
  fullName: [...folders, name].map(({ pascal }) => pascal).join('/'),
  namespace: folders.map(({ pascal }) => pascal).join('/'),
  path: [...folders, name].map(({ kebab }) => kebab).join('/'),
});

/** Only the PascalCase form is stored, so the other forms must follow from it. */
function canonicalNames(text: string): Names {
  // "AWS API key" as AWSAPIKey would lose the gap between its first two words.
  const runsTogether = /\p{Lu}[ _-]+\p{Lu}{2}/u.test(text);
  const words = runsTogether ? spokenWordsOf(text).join(' ').toLowerCase() : text;
  return namesOf(namesOf(words).pascal);
}

function withoutSuffix(text: string, suffix: string | undefined): string {
  const words = wordsOf(text);
  const suffixed = words.length > 1 && words.at(-1)?.toLowerCase() === suffix?.toLowerCase();
  return suffixed ? formsOf(words.slice(0, -1)).pascal : text;
}

/** The property for a field or column name. One that starts with a digit gains an underscore. */
export function keyOf(text: string): string {
  const { camel } = namesOf(text);
  return isIdentifier(camel) ? camel : `_${camel}`;
}
