/**
 * Names to import, by module: `{ zod: ['z', 'type ZodType'] }`. A name may also be
 * `a as b`, `default as a` or `* as a`; an empty list imports the module for its effects.
 * `~/src/db/client.ts` is a file of the base app, wherever the project keeps it, and
 * `/lib/money.ts` is a path from the project's root.
 */
export type Imports = Readonly<Record<string, readonly string[]>>;

/** A fragment of source code, with the imports that it needs. */
export interface Code {
  readonly text: string;
  readonly imports: Imports;
}

export type CodePart = Code | string | number;

export function isCode(value: unknown): value is Code {
  return typeof value === 'object' && value !== null && 'text' in value && 'imports' in value;
}

export function mergeImports(all: readonly Imports[]): Imports {
  const merged = new Map<string, Set<string>>();
  for (const [from, names] of all.flatMap((imports) => Object.entries(imports))) {
    merged.set(from, new Set([...(merged.get(from) ?? []), ...names]));
  }
  return Object.fromEntries([...merged].map(([from, names]) => [from, [...names]]));
}

const textOf = (part: CodePart): string => (isCode(part) ? part.text : String(part));

const importsOf = (parts: readonly CodePart[]): Imports =>
  mergeImports(parts.filter(isCode).map((part) => part.imports));

/** Indents the later lines of `text` like the last line of `before`, which it continues. */
export function continueLine(before: string, text: string): string {
  const indent = /^[ \t]*/.exec(before.slice(before.lastIndexOf('\n') + 1))?.[0] ?? '';
  return indent === '' ? text : text.replace(/\n(?=[^\n])/g, `\n${indent}`);
}

/** Makes a fragment. As a template tag, it keeps the imports of the fragments inside it. */
export function code(text: string, imports?: Imports): Code;
export function code(strings: TemplateStringsArray, ...parts: CodePart[]): Code;
export function code(source: string | TemplateStringsArray, ...rest: unknown[]): Code {
  if (typeof source === 'string') return { text: source, imports: (rest[0] ?? {}) as Imports };
  const parts = rest as CodePart[];
  const text = parts.reduce<string>(
    (done, part, index) => done + continueLine(done, textOf(part)) + (source[index + 1] ?? ''),
    source[0] ?? '',
  );
  return { text, imports: importsOf(parts) };
}

/** Joins fragments, and leaves out the absent and empty ones. */
export function join(parts: readonly (CodePart | false | undefined)[], separator = '\n'): Code {
  const given = parts.filter((part) => part !== false && part !== undefined);
  const present = given.filter((part) => textOf(part) !== '');
  return { text: present.map(textOf).join(separator), imports: importsOf(present) };
}

/** One name, imported from a module. */
export const imported = (name: string, from: string): Code => code(name, { [from]: [name] });

/** The name of a type, imported from a module. */
export const importedType = (name: string, from: string): Code =>
  code(name, { [from]: [`type ${name}`] });

/** Whether text can be a property's name without quotes. */
export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text);
}

/** A value as a TypeScript literal. Users' text must reach generated code through this. */
export function literal(value: unknown): string {
  if (typeof value === 'string') {
    const escaped = JSON.stringify(value)
      .slice(1, -1)
      .replace(/\\.|['\u2028\u2029]/g, (match) => STRING_ESCAPES[match] ?? match);
    return `'${escaped}'`;
  }
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const entries = Object.entries(value).map(([key, item]) => `${keyText(key)}: ${literal(item)}`);
  return entries.length === 0 ? '{}' : `{ ${entries.join(', ')} }`;
}

const STRING_ESCAPES: Record<string, string> = {
  '\\"': '"',
  "'": "\\'",
  '\u2028': '\\u2028',
  '\u2029': '\\u2029',
};

function keyText(key: string): string {
  // Written plainly, this key would set the object's prototype.
  if (key === '__proto__') return `[${literal(key)}]`;
  return isIdentifier(key) ? key : literal(key);
}
