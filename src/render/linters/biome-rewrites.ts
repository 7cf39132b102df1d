import { constantCase } from 'change-case';
import { readImports } from '../../source/syntax/imports.js';
import { parseItems } from '../../source/syntax/items.js';
import { spliceAll } from '../../source/syntax/splice.js';
import { flatCode, references, tokenize, type Range } from '../../source/syntax/tokens.js';

// Strict presets of Biome switch on these rules, for which it has no fix. Meeting them takes more
// lines, so only a project that has them on gets that.

type Edit = [Range, string];

const inOrder = (edits: Edit[]): Edit[] => edits.sort(([a], [b]) => a.start - b.start);

/** Moves each regular expression in a function to a constant above, named after that function. */
function hoistPatterns(text: string): string {
  const code = flatCode(tokenize(text));
  const taken = new Set(code.map((token) => token.text));
  const items = parseItems(text)?.items ?? [];
  const edits = items.flatMap((item, index): Edit[] => {
    const inside = code.filter(({ start }) => start >= item.start && start < item.end);
    const opening = inside.findIndex((token) => /^(=>|function|class)$/.test(token.text));
    // One with the flag g or y has a state, and so can't be shared.
    const patterns = inside.filter(
      (token, at) =>
        token.kind === 'regex' && opening !== -1 && at > opening && !/[gy]\w*$/.test(token.text),
    );
    if (patterns.length === 0) return [];

    const owner = /^(?:\w+ )*?(?:const|let|function|class) (\w+)/.exec(item.body)?.[1] ?? '';
    const stem = constantCase(`${owner} pattern`);
    const named = patterns.map((token): Edit => {
      let name = stem;
      for (let number = 2; taken.has(name); number++) name = `${stem}_${number}`;
      taken.add(name);
      return [token, name];
    });
    let first = index;
    while (items[first - 1]?.isComment && !/\n\s*\n/.test(items[first]?.lead ?? '')) first--;
    const start = items[first]?.start ?? item.start;
    const lines = named.map(
      ([{ start, end }, name]) => `const ${name} = ${text.slice(start, end)};\n`,
    );
    return [[{ start, end: start }, `${lines.join('')}\n`], ...named];
  });
  return spliceAll(text, inOrder(edits));
}

/** Imports the members of a namespace by name, where nothing else is done with it. */
function nameImports(text: string): string {
  const tokens = tokenize(text);
  const code = flatCode(tokens);
  const names = references(tokens);
  const edits = readImports(tokens).flatMap((statement): Edit[] => {
    const [binding, ...others] = statement.bindings;
    if (binding?.imported !== '*' || others.length > 0) return [];
    const uses = names.filter(({ text, start }) => text === binding.local && start > statement.end);
    const members = uses.flatMap((use): Edit[] => {
      const [dot, member] = code.slice(code.indexOf(use) + 1);
      if (dot?.text !== '.' || !member || names.some(({ text }) => text === member.text)) return [];
      return [[{ start: use.start, end: member.end }, member.text]];
    });
    if (uses.length === 0 || members.length < uses.length) return [];
    const list = [...new Set(members.map(([, name]) => name))].join(', ');
    const line = text.slice(statement.start, statement.end).replace(/\* as \w+/, `{ ${list} }`);
    return [[statement, line], ...members];
  });
  return spliceAll(text, inOrder(edits));
}

function exportsAnImport(text: string): boolean {
  const exported = [...text.matchAll(/^export \{([^}]*)\};?$/gm)].flatMap(
    ([, list]) => list?.match(/\w+/g) ?? [],
  );
  return readImports(tokenize(text)).some(({ bindings }) =>
    bindings.some(({ local }) => exported.includes(local)),
  );
}

/** What the design can't do without. The file then says so, as the project's own would. */
const EXCEPTIONS: [rule: string, reason: string, applies: (text: string) => boolean][] = [
  [
    'performance/noBarrelFile',
    'Its exports are read as one list.',
    (text) => /^export (\*|\{[^}]*\} from)/m.test(text),
  ],
  [
    'performance/noNamespaceImport',
    'The whole module is passed on.',
    (text) => /^import \* as/m.test(text),
  ],
  ['style/noExportedImports', 'It is used here too.', exportsAnImport],
];

/** `isOn` takes a rule as `group/name`. Biome 1 can't switch a rule off for one file by a comment. */
export function meetRules(
  source: string,
  isOn: (rule: string) => boolean,
  canExcept: boolean,
): string {
  let text = source;
  if (isOn('performance/useTopLevelRegex')) text = hoistPatterns(text);
  if (isOn('performance/noNamespaceImport')) text = nameImports(text);
  for (const [rule, reason, applies] of canExcept ? EXCEPTIONS : []) {
    const comment = `// biome-ignore-all lint/${rule}: ${reason}\n\n`;
    if (!isOn(rule) || !applies(text)) text = text.replace(comment, '');
    else if (!text.includes(rule)) text = comment + text;
  }
  return text;
}
