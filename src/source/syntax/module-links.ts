import { parseBindings, readImports, type Binding } from './imports.js';
import { isCode, joinTexts, stringContent, tokenize, type Token } from './tokens.js';

/** What ties a module to others. */
export interface ModuleLinks {
  /** The strings that name a module, in imports, re-exports, `import()`, `require()` and mocks. */
  specifiers: Token[];
  imports: Binding[];
  /** The names that it exports and declares itself. */
  declared: string[];
  /** What it exports from other modules. `local` is the exported name, or `*` for all of them. */
  passed: Binding[];
  /** Whether it does nothing but pass on what other modules export. */
  isBarrel: boolean;
}

const DECLARATION =
  /^(?:default\b|(?:(?:declare|abstract|async) )*(?:const enum|const|let|var|function(?: \*)?|class|enum|interface|type) ([^\s{*]+))/;
const BEFORE_MODULE = / (from|import)$|^(import|require|mock|doMock) \($/;

function namesModule(token: Token, index: number, code: readonly Token[]): boolean {
  const before = `${code[index - 2]?.text} ${code[index - 1]?.text}`;
  return token.kind === 'string' && BEFORE_MODULE.test(before);
}

export function linksOf(source: string): ModuleLinks {
  const code = tokenize(source).filter(isCode);
  const imports = readImports(code).flatMap(({ bindings }) => bindings);
  const declared: string[] = [];
  const passed: Binding[] = [];

  code.forEach(({ text }, index) => {
    if (text !== 'export' || code[index - 1]?.text === '.') return;
    const opening = joinTexts(code.slice(index + 1, index + 7));
    const declaration = DECLARATION.exec(opening);
    if (declaration) return void declared.push(declaration[1] ?? 'default');
    const isList = /^(type )?\{/.test(opening);
    const end = isList
      ? code.findIndex((token, at) => at > index && token.text === '}') + 1
      : index + 2;
    const module = code[end]?.text === 'from' ? code[end + 1] : undefined;
    const names = joinTexts(code.slice(index + 1, end)).replace(/^(type )?\{|\}$/g, '');
    for (const binding of parseBindings(module ? stringContent(module) : '', names)) {
      const origin = module ? binding : imports.find(({ local }) => local === binding.imported);
      if (origin) passed.push({ ...origin, local: binding.local });
      else declared.push(binding.local);
    }
  });
  const isBarrel = passed.length > 0 && declared.length === 0;
  return { specifiers: code.filter(namesModule), imports, declared, passed, isBarrel };
}
