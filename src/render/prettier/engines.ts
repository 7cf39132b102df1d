import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Options, Plugin } from 'prettier';
import { failure } from '../../core/errors.js';

type Prettier = Pick<typeof import('prettier'), 'format' | 'getFileInfo'>;

/** The types that need Prettier's whole API, which takes much longer to load. */
const OTHER_TYPES = /\.(jsonc|json5|ya?ml|mdx?|markdown|html?|vue|css|scss|less|graphql|gql)$/;
/** Prettier formats these languages inside template literals. */
const EMBEDDED = /\b(html|css|gql|graphql|markdown|md|styled\S*)`|\/\* (HTML|GraphQL) \*\//;
/** Front matter, or a code fence in a language that Prettier may format. */
const EMBEDDED_IN_MARKDOWN = /^---\n|(```|~~~)(?!sh\b|bash\b|text\b|http\b|sql\b)\w/;

export function isKnownType(path: string): boolean {
  return /\.([cm]?[jt]sx?|json)$/.test(path) || OTHER_TYPES.test(path);
}

/** The parser for a file that the small build of Prettier formats just as the whole one does. */
function lightParser(path: string, text: string): string | undefined {
  if (/\.[cm]?[jt]sx?$/.test(path)) {
    if (EMBEDDED.test(text)) return undefined;
    return /\.[cm]?tsx?$/.test(path) ? 'babel-ts' : 'babel';
  }
  if (/^(package|package-lock|composer)\.json$/.test(posix.basename(path))) return 'json-stringify';
  if (path.endsWith('.json')) return 'json';
  return path.endsWith('.md') && !EMBEDDED_IN_MARKDOWN.test(text) ? 'markdown' : undefined;
}

async function lightPlugins(parser: string): Promise<Plugin[]> {
  if (parser === 'markdown') return [await import('prettier/plugins/markdown')];
  const loading = [import('prettier/plugins/babel'), import('prettier/plugins/estree')];
  return (await Promise.all(loading)) as Plugin[];
}

function resolveFrom(root: string, module: string): string | undefined {
  try {
    return createRequire(join(root, 'package.json')).resolve(module);
  } catch {
    return undefined;
  }
}

/** The project's own Prettier, where it is a release whose output may differ from ours. */
async function projectPrettier(root: string): Promise<Prettier | undefined> {
  const manifest = resolveFrom(root, 'prettier/package.json');
  if (manifest === undefined) return undefined;
  const theirs = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };
  const { version } = (await import('prettier/standalone')) as unknown as { version: string };
  const [ourRelease, theirRelease] = [version, theirs.version].map((one) => /^\d+\.\d+/.exec(one));
  if (ourRelease?.[0] === theirRelease?.[0]) return undefined;
  return createRequire(manifest)('prettier') as Prettier;
}

async function locatePlugin(root: string, plugin: string): Promise<string> {
  const file = existsSync(join(root, plugin)) ? join(root, plugin) : resolveFrom(root, plugin);
  if (file !== undefined) return file;
  // require() can't see a package that exports for `import` alone.
  const { createJiti } = await import('jiti');
  const jiti = createJiti(pathToFileURL(join(root, 'package.json')).href);
  const url = jiti.esmResolve(plugin, { try: true });
  if (url !== undefined) return url;
  throw failure(
    'invalid-prettier-config',
    `The Prettier plugin "${plugin}" is not installed.`,
    "Install the project's packages, or pass --no-format.",
  );
}

async function formatFully(
  prettier: Prettier,
  root: string,
  text: string,
  options: Options & { filepath: string },
): Promise<string> {
  const plugins = await Promise.all(
    (options.plugins ?? []).map(async (plugin) =>
      typeof plugin === 'string' ? locatePlugin(root, plugin) : plugin,
    ),
  );
  const info = await prettier.getFileInfo(options.filepath, { plugins, resolveConfig: false });
  if ((options.parser ?? info.inferredParser) === null) return text;
  return prettier.format(text, { ...options, plugins });
}

/** Returns a function that formats with the lightest Prettier that gives the project's result. */
export function createEngine(
  root: string,
): (path: string, text: string, options: Options) => Promise<string> {
  let loadingTheirs: Promise<Prettier | undefined> | undefined;

  return async (path, text, settings) => {
    const options = { ...settings, filepath: join(root, path) };
    const theirs = await (loadingTheirs ??= projectPrettier(root));
    const isPlain = options.parser === undefined && (options.plugins ?? []).length === 0;
    const parser = theirs === undefined && isPlain ? lightParser(path, text) : undefined;
    if (parser === undefined) {
      return formatFully(theirs ?? (await import('prettier')), root, text, options);
    }
    const [{ format }, plugins] = await Promise.all([
      import('prettier/standalone'),
      lightPlugins(parser),
    ]);
    return format(text, { ...options, parser, plugins });
  };
}
