import type { HttpTarget, Placement } from '../../core/http-target.js';
import { isSameModule } from '../../source/bindings.js';
import { outlineOf } from '../../source/outline.js';
import { usesRequire } from '../../source/require-style.js';
import { impossible, type EditResult } from '../../source/result.js';
import { belowLine } from '../../source/syntax/import-edits.js';
import { indentAt, insertLines } from '../../source/syntax/splice.js';
import { applyStyle, styleOf } from '../../source/syntax/style.js';
import { referencedNames, tokenize } from '../../source/syntax/tokens.js';

/** A router that an app is to serve. */
export interface Mount {
  /** The path as the router that takes it must be given it. */
  at: string;
  name: string;
  /** As the app's file must write it. */
  from: string;
  http: HttpTarget;
  /** A module that must be loaded before `from`. */
  loader?: string;
}

const LOADS_MODULE = /^(import\b|((const|let|var)\s[^=]+=\s*)?require\()/;

/** A path of the whole app, as a router with this base path must be given it. */
export function pathBelow(basePath: string, path: string): string {
  return `${path}/`.startsWith(`${basePath}/`) ? path.slice(basePath.length) || '/' : path;
}

/** The import and the call that mount a router, in the style of `source`. */
export function mountLines(mount: Mount, source = '', router = 'app'): [string, string] {
  const { at, name, from, http, loader } = mount;
  const isTaken = referencedNames(tokenize(source)).has(name);
  const local = isTaken ? `generated${name.charAt(0).toUpperCase()}${name.slice(1)}` : name;
  const load = usesRequire(source)
    ? `const { ${isTaken ? `${name}: ${local}` : name} } = require('${from}');`
    : `import { ${isTaken ? `${name} as ${local}` : name} } from '${from}';`;
  const call = http.mount(router, at, local).text;
  const style = styleOf(source);
  return [
    applyStyle(loader === undefined ? load : `require('${loader}');\n${load}`, style),
    applyStyle(call, style),
  ];
}

/** Mounts a router at a place in a file, with added lines only. */
export async function addMount(
  path: string,
  source: string,
  { name, place }: Placement,
  mount: Mount,
): Promise<EditResult> {
  const { tokens, statements } = await outlineOf(path, source);
  const [load, call] = mountLines(mount, source, name);
  const byHand = (obstacle: string): EditResult =>
    impossible(`${path} ${obstacle}`, `${load}\n${call}`);
  if ('obstacle' in place) return byHand(place.obstacle);
  const isImported = tokens.some(
    ({ kind, text }) => kind === 'string' && isSameModule(path, text.slice(1, -1), mount.from),
  );
  if (isImported) {
    const { text } = mount.http.mount(name ?? 'app', mount.at, mount.name);
    return impossible(`${path} imports the routes and does not use them`, text);
  }
  const offset = belowLine(source, tokens, place.end);
  const sharesLine = /^\s*[^\s/]/.test(source.slice(place.end, offset));
  // The last of the imports, because those before it may load settings that ours needs.
  const lastImport = statements.findLast(
    ({ end, text }) => end <= place.end && LOADS_MODULE.test(text),
  );
  if (sharesLine || !lastImport) return byHand('has no free line for it');

  const statement = place.keyword ? `${place.keyword} ${call}` : call;
  const line = place.isLink ? call.replace(/^app|;$/g, '') : statement;
  const followsItsKind = source.startsWith(line.slice(0, line.indexOf('(') + 1), place.start);
  const indent = indentAt(source, place.start);
  const mounted = insertLines(source, offset, indent + line, !followsItsKind && !place.isLink);
  const text = insertLines(mounted, belowLine(source, tokens, lastImport.end), load);
  return { status: 'changed', text };
}
