import { continueLine } from '../core/code.js';
import { tokenize, type Token } from '../source/syntax/tokens.js';

/** Collects the lines of a file while its stub is rendered. */
export class LineWriter {
  readonly #lines: string[] = [];
  #line = '';
  #hasEmptyTag = false;
  #indent = '';

  get finishedLines(): number {
    return this.#lines.length;
  }

  /** Changes whenever something is written. */
  get position(): string {
    return `${this.#lines.length}:${this.#line.length}`;
  }

  /** Adds the stub's own text. */
  write(text: string): void {
    text.split('\n').forEach((piece, index) => {
      if (index > 0) this.#endLine();
      if (piece !== '') this.#line += this.#line === '' ? this.#indent + piece : piece;
    });
  }

  /** Adds a tag's value. A line that holds only tags with no value is left out. */
  print(value: string): void {
    if (value === '') this.#hasEmptyTag = true;
    else this.write(continueLine(this.#line.slice(this.#indent.length), value));
  }

  /** Indents whatever `render` writes, as whole lines. */
  indented(indent: string, render: () => void): void {
    const outer = this.#indent;
    this.#indent += indent;
    render();
    if (this.#line !== '' || this.#hasEmptyTag) this.#endLine();
    this.#indent = outer;
  }

  /** The last line is empty when the text ends in a line break. */
  lines(): string[] {
    return [...this.#lines, this.#isLeftOut() ? '' : this.#line];
  }

  #isLeftOut(): boolean {
    return this.#hasEmptyTag && this.#line.trim() === '';
  }

  #endLine(): void {
    if (!this.#isLeftOut()) this.#lines.push(this.#line);
    this.#line = '';
    this.#hasEmptyTag = false;
  }
}

const SPARE_LINES = /(?<=[{([])\n\n+|\n\n+(?=[ \t]*[})\]])|\n{3,}/g;

/** Removes the blank lines that conditions leave behind, except inside template literals. */
export function tidyBlankLines(source: string): string {
  let templates: Token[] | undefined;
  const tidied = source.replace(SPARE_LINES, (run, at: number) => {
    templates ??= tokenize(source).filter(({ kind }) => kind === 'template');
    if (templates.some(({ start, end }) => start < at && at < end)) return run;
    const bordersBracket =
      /[{([]/.test(source[at - 1] ?? '') || /^[ \t]*[})\]]/.test(source.slice(at + run.length));
    return bordersBracket ? '\n' : '\n\n';
  });
  return tidied.replace(/^\n+/, '').replace(/\n\n$/, '\n');
}
