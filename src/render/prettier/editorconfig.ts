import type { Options } from 'prettier';
import type { Folder } from './folders.js';

type Properties = Record<string, string>;

interface Section {
  glob: string;
  properties: Properties;
}

function parseSections(text: string): { isRoot: boolean; sections: Section[] } {
  const preamble: Properties = {};
  const sections: Section[] = [];
  for (const line of text.split('\n')) {
    const glob = /^\s*\[(.*)\]\s*([#;].*)?$/.exec(line)?.[1];
    const [, key, value = ''] = /^\s*(\w+)\s*[=:]\s*([^\s#;]*)/.exec(line.toLowerCase()) ?? [];
    if (glob !== undefined) sections.push({ glob, properties: {} });
    else if (key !== undefined) (sections.at(-1)?.properties ?? preamble)[key] = value;
  }
  return { isRoot: preamble.root === 'true', sections };
}

async function applies(glob: string, file: string): Promise<boolean> {
  if (glob === '*') return true;
  const { minimatch } = await import('minimatch');
  const anchored = glob.includes('/') ? glob.replace(/^\//, '') : `**/${glob}`;
  // Here, unlike in a shell, `**` crosses folders in the middle of a name too.
  const pattern = anchored.replace(/\*\*(?=[^/])/g, '{*,*/**/*}');
  return minimatch(file, pattern, { dot: true });
}

function positive(value: string | undefined): number | undefined {
  return /^[1-9]\d*$/.test(value ?? '') ? Number(value) : undefined;
}

function toOptions(properties: Properties): Options {
  const { indent_style: style, indent_size: size, max_line_length: width } = properties;
  const tabWidth = positive(properties.tab_width ?? size);
  const options: Options = {
    useTabs: style === 'space' ? false : style === 'tab' || size === 'tab' || undefined,
    tabWidth: style === 'space' ? (positive(size) ?? tabWidth) : tabWidth,
    printWidth: width === 'off' ? Infinity : positive(width),
    singleQuote: properties.quote_type === 'single' || undefined,
    endOfLine: (['lf', 'crlf', 'cr'] as const).find((end) => end === properties.end_of_line),
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** The Prettier options that the .editorconfig files in these folders give their file. */
export async function editorconfigOptions(folders: Folder[]): Promise<Options> {
  let properties: Properties = {};
  for (const folder of folders) {
    const { isRoot, sections } = parseSections(folder.read('.editorconfig') ?? '');
    for (const section of sections.toReversed()) {
      if (await applies(section.glob, folder.file)) {
        properties = { ...section.properties, ...properties };
      }
    }
    if (isRoot || folder.has('.git') || folder.has('.hg')) break;
  }
  return toOptions(properties);
}
