import { namesOf, singularOf } from '../../../core/names.js';
import { commonest } from './roles.js';

/** How a project writes a resource's name in the name of a file or a folder. */
export interface Naming {
  isPlural: boolean;
  form: 'kebab' | 'snake' | 'camel' | 'pascal';
}

export const OUR_NAMING: Naming = { isPlural: false, form: 'kebab' };

/** Projects write these the same way, whichever number they give their resources. */
const FIXED_NAMES =
  /^(auth\w*|health\w*|docs|admin|mail|mailer|email|billing|search|upload|home|root|me|settings|analytics|stats|metrics|storage|dashboard|ping|openapi|swagger)$/;

export const namesResource = (name: string): boolean =>
  name !== '' && !FIXED_NAMES.test(namesOf(name).snake);

/** Undefined for a name of one word in lower case, which fits most forms. */
function formOf(name: string): Naming['form'] | undefined {
  if (/^\p{Lu}/u.test(name)) return 'pascal';
  if (name.includes('-')) return 'kebab';
  if (name.includes('_')) return 'snake';
  return /\p{Lu}/u.test(name) ? 'camel' : undefined;
}

/** The naming that most of these names have. What they don't show is taken from `otherwise`. */
export function namingOf(names: readonly string[], otherwise: Naming): Naming {
  const countable = names.filter(namesResource).filter((name) => {
    const { snake, pluralSnake } = singularOf(name);
    return snake !== pluralSnake;
  });
  const plurals = countable.filter((name) => singularOf(name).snake !== namesOf(name).snake);
  const forms = names.flatMap((name) => formOf(name) ?? []);
  const isLowerCase = names.some((name) => name !== '') && otherwise.form === 'pascal';
  return {
    // Features that are no resource have singular names in any project, so a tie is plural.
    isPlural: countable.length > 0 ? plurals.length * 2 >= countable.length : otherwise.isPlural,
    form: commonest(forms, String) ?? (isLowerCase ? 'camel' : otherwise.form),
  };
}

/** The placeholder for a name. That of a generator which also takes names of no model is `feature`. */
export function placeholderOf({ isPlural, form }: Naming, takesAnyName: boolean): string {
  if (!isPlural) return `{{name.${form}}}`;
  return takesAnyName ? `{{feature.${form}}}` : `{{name.plural${namesOf(form).pascal}}}`;
}
