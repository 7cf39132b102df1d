import { namesOf } from '../core/names.js';
import { rename } from './bindings.js';
import { outlineOf } from './outline.js';

/** A name behind its owner's, in the same case: `MESSAGES` of `write` is `WRITE_MESSAGES`. */
export function withOwner(owner: string, name: string): string {
  const { camel, pascal, snake } = namesOf(`${owner.replaceAll('/', ' ')} ${name}`);
  if (name === name.toUpperCase()) return snake.toUpperCase();
  return /^\p{Lu}/u.test(name) ? pascal : camel;
}

/** Puts the owner's name before each name that an entry doesn't export: `fields` is `postFields`. */
export async function qualifyPrivateNames(
  path: string,
  text: string,
  owner: string,
): Promise<string> {
  const { statements } = await outlineOf(`the new entry for ${path}`, text);
  const names = statements
    .filter(({ code, isImport }) => !isImport && code[0]?.text !== 'export')
    .flatMap(({ declares }) => declares)
    .filter((name) => !namesOf(name).snake.includes(namesOf(owner.replace(/.*\//, '')).snake));
  return rename(text, new Map(names.map((name) => [name, withOwner(owner, name)])));
}
