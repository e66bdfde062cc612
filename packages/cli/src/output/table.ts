/** Tables for people, which keep within a line's width and lose no text. */
import { numberText } from './numbers';

/** Text is already printable. A `figure` is text that stands for a number, and is aligned like one. */
export type TableCell = string | number | { figure: string };

export const LINE_WIDTH = 80;

const GAP = '  ';
const INDENT = '    ';
/** A text column that others follow grows no wider than an IPv6 address. */
const WIDEST_TEXT = 39;

/** Characters that take two columns of a terminal. */
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;
const widthOf = (text: string): number => text.length + (text.match(WIDE)?.length ?? 0);

/** As much of a text as fits a width, with an ellipsis if that is not all. */
export function cut(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let used = 1;
  return `${[...text].filter((char) => (used += widthOf(char)) <= width).join('')}…`;
}

/** A comma between thousands is no place to break. */
const WORD = /(?:[^ ,]|(?<=\d),(?=\d{3}\b(?!\.\d)))+,? *|[ ,]/g;
/** What may be an address, with its port or prefix, or else one character. */
const UNBREAKABLE = /\[?[\da-f.:]{1,45}(?:\]:\d{1,5}|\/\d{1,3})?|./gisu;

/** Breaks text after spaces and commas. A word that is too long for any line breaks outside its addresses. */
export function wrap(text: string, width: number): string[] {
  const lines = [''];
  let used = 0;
  for (const word of text.match(WORD) ?? []) {
    for (const piece of widthOf(word.trimEnd()) > width ? (word.match(UNBREAKABLE) ?? []) : [word]) {
      if (used > 0 && used + widthOf(piece.trimEnd()) > width) {
        lines.push('');
        used = 0;
      }
      lines[lines.length - 1] += piece;
      used += widthOf(piece);
    }
  }
  return lines.map((line) => line.trimEnd());
}

/**
 * Lays out rows as they come. The header comes once, and columns only grow. Large numbers are shortened if
 * that makes them fit, and what still does not fit goes below its row.
 */
export class Table {
  private widths: number[] = [];
  private short = false;
  private begun = false;

  /** Numbers get `spare` room for the digits that later rows may add. */
  constructor(
    private readonly names: string[],
    private readonly width: number,
    private spare = 0,
  ) {}

  lines(rows: TableCell[][]): string {
    if (rows.length === 0) return '';
    const { names } = this;
    const right = rows[0].map((cell) => typeof cell !== 'string');
    const texts = rows.map((row) => row.map((cell) => this.text(cell)));
    const shown = this.fit(texts, right);
    if (!this.short && right.includes(true, shown)) {
      this.short = this.spare === 0;
      this.spare = 0;
      this.widths = [];
      return this.lines(rows);
    }
    const header = this.begun ? '' : this.line(names.slice(0, shown), right, shown);
    this.begun = true;
    return header + texts.map((row) => this.line(row, right, shown)).join('');
  }

  private text(cell: TableCell): string {
    if (typeof cell !== 'number') return typeof cell === 'string' ? cell : cell.figure;
    return this.short && Math.abs(cell) >= 1e6 ? cell.toExponential(3).replace('+', '') : numberText(cell);
  }

  /** Widens the columns, and returns how many of them fit a line. The last text takes what room is left. */
  private fit(texts: string[][], right: boolean[]): number {
    const { names, widths } = this;
    let end = -GAP.length;
    let shown = 0;
    names.forEach((name, at) => {
      widths[at] ??= widthOf(name);
      for (const row of right[at] || at < names.length - 1 ? texts : []) {
        const width = widthOf(row[at]) + (right[at] && !this.begun ? this.spare : 0);
        if (width > widths[at] && (right[at] || width <= WIDEST_TEXT)) widths[at] = width;
      }
      end += GAP.length + widths[at];
      if (end <= this.width) shown++;
    });
    return shown;
  }

  private line(row: string[], right: boolean[], shown: number): string {
    const { names, widths, width } = this;
    const below: string[] = [];
    let line = '';
    row.forEach((text, at) => {
      const isLast = at === names.length - 1 && at < shown;
      const room = isLast && !right[at] ? width - widthOf(line) : at < shown ? widths[at] : 0;
      const spare = room - widthOf(text);
      if (spare < 0) below.push(isLast ? text : `${names[at]}: ${text}`);
      const padding = ' '.repeat(spare < 0 ? room : spare);
      if (at < shown) line += (spare < 0 ? padding : right[at] ? padding + text : text + padding) + GAP;
    });
    const more = below.flatMap((text) => wrap(text, width - INDENT.length));
    return [line.trimEnd(), ...more.map((text) => INDENT + text)].join('\n') + '\n';
  }
}
