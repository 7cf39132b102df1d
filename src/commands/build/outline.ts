import * as yaml from 'yaml';
import { inputError, StubsmithError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { SPLIT_HINT } from './file.js';

/** A key of a mapping, with where it stands. */
export interface Entry {
  key: string;
  offset: number;
  value: unknown;
}

const HINTS: Partial<Record<yaml.ErrorCode, string>> = {
  BLOCK_AS_IMPLICIT_KEY:
    'Check the indentation. In a field, leave no space after a colon (string:unique), or put all of it in quotes.',
  TAB_AS_INDENT: 'Indent with spaces.',
  MULTIPLE_DOCS: 'Put all models under one "models:", with no --- between them.',
};

/** A YAML or JSON text, read as mappings, lists and words that know their line and column. */
export class Outline {
  readonly root: unknown;
  readonly #lines = new yaml.LineCounter();
  readonly #targets = new Map<yaml.Alias, yaml.Node | undefined>();
  #entriesRead = 0;

  constructor(
    readonly path: string,
    text: string,
  ) {
    // Every value is text, so that `007` and `no` stay as typed. The library's own search for
    // duplicate keys takes quadratic time.
    const options = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false };
    const anchors = new Map<string, yaml.Node>();
    try {
      const document = yaml.parseDocument(text, { ...options, lineCounter: this.#lines });
      const [problem] = document.errors;
      if (problem) {
        const message = `This is not valid YAML: ${problem.message.replace(/[;.].*/s, '')}.`;
        throw this.error(problem.pos[0], message, HINTS[problem.code]);
      }
      this.root = document.contents;
      yaml.visit(document, {
        Node: (_, node) => {
          if (yaml.isAlias(node)) this.#targets.set(node, anchors.get(node.source));
          else if (node.anchor !== undefined) anchors.set(node.anchor, node);
        },
      });
    } catch (error) {
      throw error instanceof RangeError ? this.error(0, 'This is nested too deeply.') : error;
    }
  }

  error(offset: number, message: string, hint?: string): StubsmithError {
    const { line, col } = this.#lines.linePos(offset);
    return inputError(`${this.path}:${Math.max(line, 1)}:${Math.max(col, 1)}: ${message}`, hint);
  }

  /** The error with this place in its message, if it is one of the user's input. */
  placed(error: unknown, offset: number | undefined): unknown {
    const isInput = error instanceof StubsmithError && error.code === 'invalid-input';
    return isInput && offset !== undefined ? this.error(offset, error.message, error.hint) : error;
  }

  /** Gives an input error of `work` this place. */
  at<T>(offset: number, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.placed(error, offset);
    }
  }

  offsetOf(node: unknown, fallback = 0): number {
    return (yaml.isNode(node) ? node.range?.[0] : undefined) ?? fallback;
  }

  /** The text of a single value: empty where there is none, and undefined for a list or a mapping. */
  text(given: unknown): string | undefined {
    const node = this.#follow(given);
    if (node === null || node === undefined) return '';
    if (!yaml.isScalar(node)) return undefined;
    const text = typeof node.value === 'string' ? node.value : (node.source ?? '');
    return node.type === 'PLAIN' && /^(~|null)$/i.test(text) ? '' : text.trim();
  }

  items(given: unknown): unknown[] | undefined {
    const node = this.#follow(given);
    if (!yaml.isSeq(node)) return undefined;
    this.#count(node.items.length, given);
    return node.items;
  }

  /** The entries of a mapping, with those that `<<` brings in. Undefined for anything else. */
  entries(given: unknown, within: readonly unknown[] = []): Entry[] | undefined {
    const node = this.#follow(given);
    if (!yaml.isMap(node)) return undefined;
    if (within.includes(node) || within.length > LIMITS.draftMergeDepth)
      throw this.error(this.offsetOf(given), '"<<" goes round in a circle, or too deep.');
    this.#count(node.items.length + 1, given);

    const entries = new Map<string, Entry>();
    const own = new Set<string>();
    for (const { key: keyNode, value } of node.items) {
      const offset = this.offsetOf(keyNode, this.offsetOf(node));
      const key = this.text(keyNode);
      if (key === undefined) throw this.error(offset, 'A name is expected here.');
      if (own.has(key)) throw this.error(offset, `"${key}" is a duplicate.`, 'Give it once.');
      if (key !== '<<') {
        own.add(key);
        entries.set(key, { key, offset, value });
        continue;
      }
      for (const source of this.items(value) ?? [value]) {
        const merged = this.entries(source, [...within, node]);
        if (!merged) throw this.error(offset, '"<<" takes a mapping, or a list of them.');
        for (const entry of merged) if (!entries.has(entry.key)) entries.set(entry.key, entry);
      }
    }
    return [...entries.values()];
  }

  /** Aliases can make a small file stand for a vast one. */
  #count(entries: number, node: unknown): void {
    this.#entriesRead += entries;
    if (this.#entriesRead <= LIMITS.draftEntries) return;
    const message = `With its aliases written out, the draft has more than ${LIMITS.draftEntries} entries.`;
    throw this.error(this.offsetOf(node), message, SPLIT_HINT);
  }

  #follow(node: unknown): unknown {
    if (!yaml.isAlias(node)) return node;
    const target = this.#targets.get(node);
    if (target) return target;
    throw this.error(this.offsetOf(node), `No anchor &${node.source} stands before this alias.`);
  }
}
