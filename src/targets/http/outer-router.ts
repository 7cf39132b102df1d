import type { Router } from '../../core/http-target.js';
import { callsIn, nameOf, parseFile, variablesIn } from './app-file.js';

/** The file's outermost router: one that is not mounted in another. */
export async function findRouter(
  path: string,
  source: string,
  createsRouter: RegExp,
): Promise<Router | undefined> {
  const parsed = await parseFile(path, source);
  const mounted = callsIn(parsed, parsed.file)
    .filter((call) => /^(route|use)$/.test(nameOf(parsed, call)))
    .flatMap((call) => call.arguments.map((argument) => argument.getText(parsed.file)));
  const outer = variablesIn(parsed).filter(
    ({ name, value }) => createsRouter.test(value) && !mounted.includes(name),
  );
  const router = outer.find(({ name }) => name === 'app') ?? outer[0];
  if (!router) return undefined;
  const basePath = /\.basePath\(\s*['"`]([^'"`]*?)\/?['"`]/.exec(router.value)?.[1] ?? '';
  return { name: router.name, basePath };
}
