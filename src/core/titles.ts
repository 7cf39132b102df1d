import { isIdentifier } from './code.js';
import { namesOfWords, parseName, qualify, segmentsOf, spokenWordsOf } from './names.js';
import type { QualifiedName } from './names.js';

/** A name for a file that is no resource, such as a guide or a plan. */
export interface Title {
  named: QualifiedName;
  /** A model's name that stands in for it, as a model can't start with a digit. */
  standIn: string;
}

const asIdentifier = (text: string): string => (isIdentifier(text) ? text : `_${text}`);

/**
 * Reads a name whose words a model's name can't hold: `iOS API guide`, `2026 plan`. Nothing is stored
 * of it, so it needn't follow from its PascalCase form. Undefined for any other name.
 */
export function parseTitle(input: string, suffix?: string): Title | undefined {
  const segments = segmentsOf(input);
  const standIn = segments.map((segment) => segment.replace(/^\d/, 'No $&')).join('/');
  const usual = parseName(standIn, suffix);
  if (!segments.some((segment) => /^\d|[ _-]/.test(segment))) return undefined;

  const folders = segments.slice(0, -1).map((segment) => namesOfWords(spokenWordsOf(segment)));
  const words = spokenWordsOf(segments.at(-1) ?? '');
  if (words.length > 1 && words.at(-1)?.toLowerCase() === suffix?.toLowerCase()) words.pop();
  const forms = namesOfWords(words);
  const named = qualify(folders, forms);
  if (named.path === usual.path && forms.pascal === usual.name.pascal) return undefined;

  const name = { ...forms, toString: () => asIdentifier(forms.pascal) };
  for (const form of ['pascal', 'camel', 'pluralPascal', 'pluralCamel'] as const)
    name[form] = asIdentifier(forms[form]);
  return { named: { ...named, name }, standIn };
}
