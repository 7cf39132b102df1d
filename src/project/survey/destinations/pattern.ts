import { posix } from 'node:path';
import { isPlural, namesOf } from '../../../core/names.js';
import { namingOf, placeholderOf, type Naming } from './naming.js';
import { commonest, rankOf, type Role, type SourceFile } from './roles.js';

/** How the files of one role are named. */
export interface Pattern {
  /** The role's own folder. In a feature's folder it is relative to that, and may be empty. */
  folder: string;
  /** Undefined where the name of the file is its role alone, as in `route.ts`. */
  naming: Naming | undefined;
  separator: string;
  word: string;
}

const FORM_BY_SEPARATOR: Record<string, Naming['form']> = { '': 'camel', _: 'snake' };

/** The pattern of those files whose word fits the role best. */
export function patternOf(
  role: Role,
  files: readonly SourceFile[],
  otherwise: Naming,
): Pattern | undefined {
  const rank = ({ word, folder }: SourceFile): number =>
    Math.min(rankOf(role, word), rankOf(role, posix.basename(folder)));
  const best = Math.min(...files.map(rank));
  const fitting = files.filter((file) => rank(file) === best);
  const usual = commonest(fitting, (file) =>
    [file.folder, file.name === '', file.separator, file.word].join(),
  );
  if (!usual) return undefined;
  const { folder, name, separator, word } = usual;
  const form = FORM_BY_SEPARATOR[separator] ?? otherwise.form;
  const names = fitting.map((file) => file.name);
  const naming = name === '' ? undefined : namingOf(names, { ...otherwise, form });
  return { folder, naming, separator, word };
}

const inCaseOf = (sample: string, word: string): string =>
  /^\p{Lu}/u.test(sample) ? namesOf(word).pascal : word;

/** The pattern for a role that the project has no files of, after that of another role. */
export function patternLike(other: Pattern, word: string): Pattern {
  if (other.folder === '') return { ...other, word: inCaseOf(other.word, word) };
  const sample = posix.basename(other.folder);
  const folder = isPlural(namesOf(sample)) ? namesOf(word).pluralKebab : word;
  return {
    ...other,
    folder: posix.join(posix.dirname(other.folder), inCaseOf(sample, folder)),
    word: other.word === 'index' ? 'index' : other.word && inCaseOf(other.word, word),
  };
}

export function fileNameOf({ naming, separator, word }: Pattern, takesAnyName = false): string {
  const parts = [naming && placeholderOf(naming, takesAnyName), word];
  return `${parts.filter(Boolean).join(separator)}.ts`;
}

/** A destination below a folder, with the folders of a name such as `Admin/Post` between them. */
export function below(folder: string, rest: string): string {
  return posix.join(folder, `{{folders}}${rest}`).replace('{{folders}}{{name.kebab}}', '{{path}}');
}
