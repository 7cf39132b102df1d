import { isUtf8 } from 'node:buffer';
import { failure, type StubsmithError } from './errors.js';
import { type Files, STATE_FOLDER } from './files.js';
import { jsonFaultOffset } from './json-faults.js';

const BOM = '\uFEFF';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** Bytes 0x80 to 0x9F of Windows-1252. The five unassigned ones stand for themselves. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

function encodingOf(bytes: Buffer): Encoding {
  if (bytes.length % 2 === 0) {
    if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
    if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
    if (bytes.includes(0)) {
      // In UTF-16, the high byte of every Latin character is zero.
      const zerosAt = (parity: number): number =>
        bytes.filter((byte, index) => byte === 0 && index % 2 === parity).length;
      const lean = zerosAt(1) - zerosAt(0);
      if (Math.abs(lean) > bytes.length / 8) return lean > 0 ? 'utf-16le' : 'utf-16be';
    }
  }
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** A file's text, with its BOM. No byte is lost: `encode` gives the same bytes back. */
export function decode(content: Uint8Array): string {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-16be') return Buffer.from(bytes).swap16().toString('utf-16le');
  if (encoding !== 'windows-1252') return bytes.toString(encoding);
  const letterOf = (byte: string): string => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80);
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, letterOf);
}

/** The bytes of `text` in the encoding of `like`, the present content of the file at `path`. */
export function encode(text: string, like: Buffer | undefined, path: string): Buffer {
  const encoding = like === undefined ? 'utf-8' : encodingOf(like);
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf-16le').swap16();
  if (encoding !== 'windows-1252') return Buffer.from(text, encoding);
  const bytes = text.replace(/[\x80-\x9f\u0100-\u{10ffff}]/gu, (one) => legacyByte(one, path));
  return Buffer.from(bytes, 'latin1');
}

function legacyByte(letter: string, path: string): string {
  const index = WINDOWS_1252.indexOf(letter);
  if (index !== -1) return String.fromCharCode(0x80 + index);
  throw failure(
    'encoding',
    `${path} is saved in a legacy encoding that has no "${letter}".`,
    'Save the file as UTF-8, then try again.',
  );
}

/** The text with no BOM, and with LF line endings. */
export function normalize(text: string): string {
  return (text.startsWith(BOM) ? text.slice(1) : text).replaceAll('\r\n', '\n');
}

/** The line ending that most lines of `text` have. */
export function lineEnding(text: string): '\n' | '\r\n' {
  const crlf = text.split('\r\n').length - 1;
  return crlf * 2 > text.split('\n').length - 1 ? '\r\n' : '\n';
}

/** Gives `text` the BOM and line endings of `like`. Where those are mixed, each line keeps its own. */
export function restyle(text: string, like: string): string {
  const bom = like.startsWith(BOM) ? BOM : '';
  if (!like.includes('\r\n')) return bom + normalize(text);

  const endings = new Map<string, string[]>();
  for (const line of splitLines(like.slice(bom.length))) {
    const plain = line.replace(/\r\n$/, '\n');
    if (!endings.has(plain)) endings.set(plain, []);
    endings.get(plain)?.push(line);
  }
  const usual = lineEnding(like);
  const withEnding = (line: string): string =>
    endings.get(line)?.shift() ?? line.replace('\n', usual);
  return bom + splitLines(normalize(text)).map(withEnding).join('');
}

/** The lines of `text`, each with its line ending. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** The number, from 1, of the line that holds `offset`. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

/** The value in a JSON file, or undefined when there is no such file. */
export function readJson(files: Pick<Files, 'read'>, path: string): unknown {
  const source = files.read(path);
  return source === undefined ? undefined : parseJson(path, source);
}

export function parseJson(path: string, source: string): unknown {
  const text = normalize(source);
  try {
    return JSON.parse(text);
  } catch {
    throw damagedJson(path, text);
  }
}

function damagedJson(path: string, text: string): StubsmithError {
  const marker = text.search(/^(<{7}|={7}|>{7})( |$)/m);
  if (marker !== -1) {
    return failure(
      'damaged-file',
      `${path}:${lineAt(text, marker)} holds conflict markers from a merge.`,
      path.startsWith(`${STATE_FOLDER}/`)
        ? `Take one side whole (git checkout --theirs ${path}), then run stubsmith regenerate, and repeat the commands that the other side ran on it. See "Two branches" in the migrations page of the docs.`
        : 'Resolve the conflict, then try again.',
    );
  }
  return failure(
    'damaged-file',
    `${path}:${lineAt(text, jsonFaultOffset(text))} is not valid JSON.`,
    'The file is damaged. Repair it, or restore it from version control.',
  );
}
