import type { SourceFile } from 'ts-morph';
import { failure } from '../core/errors.js';
import { lineAt } from '../core/text.js';

interface Parsed {
  file: SourceFile;
  morph: typeof import('ts-morph');
}

/** Parses with ts-morph, which takes most of a second to load. Offsets are those of `source`. */
export async function parse(path: string, source: string): Promise<Parsed> {
  const morph = await import('ts-morph');
  const project = new morph.Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    compilerOptions: { noLib: true, noResolve: true, types: [] },
  });
  // ts-morph would strip a BOM, and shift every offset.
  const text = source.replace(/^\uFEFF(#!)?/, (_, shebang?: string) => (shebang ? ' //' : ' '));
  const file = project.createSourceFile(/\.[jt]sx$/.test(path) ? 'file.tsx' : 'file.ts', text);

  const [fault] = project.getProgram().getSyntacticDiagnostics(file);
  if (fault !== undefined) {
    const message = morph.ts.flattenDiagnosticMessageText(fault.compilerObject.messageText, ' ');
    throw failure(
      'syntax-error',
      `${path}:${lineAt(source, fault.getStart())} has a syntax error: ${message}`,
      'Fix it, then run the command again.',
    );
  }
  return { file, morph };
}
