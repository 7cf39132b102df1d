import type { HttpTarget } from '../../core/http-target.js';
import { isSameModule } from '../../source/bindings.js';
import { parse } from '../../source/parse.js';
import { usesRequire } from '../../source/require-style.js';
import { impossible, type EditResult } from '../../source/result.js';
import { belowLine } from '../../source/syntax/import-edits.js';
import { indentAt, insertLines } from '../../source/syntax/splice.js';
import { applyStyle, styleOf } from '../../source/syntax/style.js';
import { referencedNames, tokenize } from '../../source/syntax/tokens.js';
import { endOfRoutes, findRouter, type Parsed, type Router } from './app-file.js';

/** A router that an app is to serve. */
export interface Mount {
  at: string;
  name: string;
  /** As the app's file must write it. */
  from: string;
  http: HttpTarget;
  /** A module that must be loaded before `from`. */
  loader?: string;
}

const LOADS_MODULE = /^(import\b|((const|let|var)\s[^=]+=\s*)?require\()/;

async function parsedFile(path: string, source: string): Promise<Parsed> {
  const { file, morph } = await parse(path, source);
  return { ts: morph.ts, file: file.compilerNode };
}

export async function routerOf(
  path: string,
  source: string,
  http: HttpTarget,
): Promise<Router | undefined> {
  return findRouter(await parsedFile(path, source), http.syntax);
}

/** A path of the whole app, as a router with this base path must be given it. */
export function below(basePath: string, path: string): string {
  return `${path}/`.startsWith(`${basePath}/`) ? path.slice(basePath.length) || '/' : path;
}

export function mountLines(mount: Mount, source = '', router?: Router): [string, string] {
  const { at, name, from, http, loader } = mount;
  const isTaken = referencedNames(tokenize(source)).has(name);
  const local = isTaken ? `generated${name.charAt(0).toUpperCase()}${name.slice(1)}` : name;
  const load = usesRequire(source)
    ? `const { ${isTaken ? `${name}: ${local}` : name} } = require('${from}');`
    : `import { ${isTaken ? `${name} as ${local}` : name} } from '${from}';`;
  const call = http.mount(router?.name ?? 'app', below(router?.basePath ?? '', at), local).text;
  const style = styleOf(source);
  return [
    applyStyle(loader === undefined ? load : `require('${loader}');\n${load}`, style),
    applyStyle(call, style),
  ];
}

/** Mounts a router in the app that a file creates, with added lines only. */
export async function addMount(path: string, source: string, mount: Mount): Promise<EditResult> {
  const tokens = tokenize(source);
  const isOurModule = ({ kind, text }: (typeof tokens)[number]): boolean =>
    kind === 'string' && isSameModule(path, text.slice(1, -1), mount.from);
  if (tokens.some(isOurModule)) return { status: 'present' };

  const parsed = await parsedFile(path, source);
  const router = findRouter(parsed, mount.http.syntax);
  const [load, call] = mountLines(mount, source, router);
  const byHand = (reason: string): EditResult => impossible(reason, `${load}\n${call}`);
  if (!router) return byHand(`${path} keeps its app in no variable`);
  const last = endOfRoutes(parsed, router);
  if (!last) return byHand(`${path} ends its chain of routes with one that takes every request`);
  const offset = belowLine(source, tokens, last.end);
  const sharesLine = /^\s*[^\s/]/.test(source.slice(last.end, offset));
  // The last of the imports, because those before it may load settings that ours needs.
  const lastImport = parsed.file.statements.findLast(
    (statement) =>
      statement.end <= router.statement.pos && LOADS_MODULE.test(statement.getText(parsed.file)),
  );
  if (sharesLine || !lastImport) return byHand(`${path} has no free line for it`);

  const indent = indentAt(source, last.getStart(parsed.file));
  const followsItsKind = last.getText(parsed.file).startsWith(call.replace(/(?<=\()[^]*/, ''));
  const mounted = insertLines(source, offset, indent + call, !followsItsKind);
  const text = insertLines(mounted, belowLine(source, tokens, lastImport.end), load);
  return { status: 'changed', text };
}
