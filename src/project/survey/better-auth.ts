import type { Files } from '../../core/files.js';
import type { SignIn } from '../../core/sign-in.js';
import { outlineOf, type Statement } from '../../source/outline.js';
import { joinTexts } from '../../source/syntax/tokens.js';
import { codeOf } from './sources.js';

/** A top-level declaration that calls a function, with the name that it is exported under. */
interface Call {
  file: string;
  export: string | undefined;
  local: string | undefined;
  /** Set where the call is inside a function. */
  wrapper?: { needsArguments: boolean };
}

const escaped = (word: string): string => word.replaceAll('$', '\\$');

function exportedName(code: string, statement: Statement): string | undefined {
  const [name] = statement.declares;
  const [first, second] = statement.code.map(({ text }) => text);
  if (first === 'export') return second === 'default' ? 'default' : name;
  if (name === undefined) return undefined;
  const word = escaped(name);
  const listed = new RegExp(`export \\{(?:[^}]* ,)? ${word}(?: as (\\S+))? [,}]`).exec(code);
  if (listed) return listed[1] ?? name;
  return new RegExp(`export default ${word}( |$)`).test(code) ? 'default' : undefined;
}

/** The function that a declaration starts with, unless it is called on the spot. */
function wrapperOf(beforeCall: string, whole: string): Call['wrapper'] {
  if (!/=>|\bfunction\b/.test(beforeCall) || /\) \( \)( ;)?$/.test(whole)) return undefined;
  const first = /\( ([^,)]*)|(\w+) =>/.exec(beforeCall);
  const parameter = (first?.[1] ?? first?.[2] ?? '').trim();
  return { needsArguments: parameter !== '' && !/ [?=]( |$)/.test(parameter) };
}

async function callsOf(files: Files, file: string, callee: string): Promise<Call[]> {
  const { statements, imports } = await outlineOf(file, files.read(file) ?? '');
  const local = imports.find(({ imported }) => imported === callee)?.local ?? callee;
  return statements.flatMap((statement) => {
    const whole = joinTexts(statement.code);
    const at = whole.search(new RegExp(`(?<!function|\\.) ${escaped(local)} [(<]`));
    if (at === -1) return [];
    return {
      file,
      export: exportedName(codeOf(files, file), statement),
      local: statement.declares[0],
      wrapper: wrapperOf(whole.slice(0, at), whole),
    };
  });
}

async function callsIn(files: Files, paths: readonly string[], callee: string): Promise<Call[]> {
  const mentioning = paths.filter((path) => files.read(path)?.includes(callee));
  return (await Promise.all(mentioning.map((path) => callsOf(files, path, callee)))).flat();
}

/** An instance that is there only for Better Auth's own command line has no real settings. */
const ONE_OFF = /(^|[/.-])(scripts?|cli|seed|generate)([/.-]|$)/;

export interface FoundBetterAuth {
  /** The file that calls `betterAuth()`. */
  file: string;
  /** Undefined where it is not exported, or only as a function that needs arguments. */
  instance: SignIn['instance'];
}

export async function findBetterAuth(
  files: Files,
  sources: readonly string[],
): Promise<FoundBetterAuth | undefined> {
  const importing = sources.filter((path) =>
    /['"]better-auth(\/minimal)?['"]/.test(files.read(path) ?? ''),
  );
  const rank = (call: Call): number => Number(!call.export) + 2 * Number(ONE_OFF.test(call.file));
  const best = (calls: Call[]): Call | undefined => calls.sort((a, b) => rank(a) - rank(b))[0];
  const made = best(await callsIn(files, importing, 'betterAuth'));
  if (!made) return undefined;

  // Where a function makes it, the app's own call of that function has the right arguments.
  const uses = made.wrapper && made.local ? await callsIn(files, sources, made.local) : [];
  const isInstance = ({ wrapper, file, export: name = '' }: Call): boolean =>
    !wrapper && !ONE_OFF.test(file) && /auth|^default$/i.test(name);
  const isGetter = ({ wrapper, export: name = '' }: Call): boolean =>
    wrapper?.needsArguments === false && /^(get|use)\w*auth$/i.test(name);
  const { file, export: name, wrapper } = uses.find(isInstance) ?? uses.find(isGetter) ?? made;
  const isUsable = name !== undefined && !wrapper?.needsArguments;
  const instance = isUsable ? { file, export: wrapper ? `${name}()` : name } : undefined;
  return { file: made.file, instance };
}
