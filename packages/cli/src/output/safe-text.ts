/** Ways to write text that came from the input so that it stays text. */
/* eslint-disable no-control-regex */

/** Controls, marks that reorder or break a line, and what XML forbids. */
const UNSAFE = /[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufffe\uffff\ud800-\udfff]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\t': '\\t', '\r': '\\r' };

const escaped = (char: string): string =>
  SHORT_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** For a terminal. The escapes are JSON's, so JSON text stays valid. */
export const printable = (text: string): string => text.replace(UNSAFE, escaped);

/** A key for people to read: printable, never blank, and at most `most` characters. */
export function keyLabel(key: string, most = Infinity): string {
  return key === '' ? '(empty)' : printable(key.length > most ? `${key.slice(0, most - 1)}…` : key);
}

/** A long key is counted as so many of its characters, a mark, and so many characters of a digest. */
export const SHORT_FORM = { kept: 120, mark: '...#', digest: 22 };

/** The start of the long key that this stands for, if it has the short form. */
export function keptStart(key: string): string | undefined {
  const { kept, mark, digest } = SHORT_FORM;
  return key.length === kept + mark.length + digest && key.startsWith(mark, kept)
    ? key.slice(0, kept)
    : undefined;
}

/** For HTML and SVG, in text or in an attribute. */
export const markup = (text: string): string =>
  printable(text).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

/** A CSV field. What a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvField(text: string): string {
  const isFormula = /^\s*[-+=@]/.test(text) && !/^[-+]?\d*(?:\.\d+)?(?:e[-+]?\d+)?$/i.test(text);
  const plain = text.replace(UNSAFE, (char) => (char === '\n' || char === '\t' ? char : escaped(char)));
  const field = isFormula ? `'${plain}` : plain;
  return /[",;\n\t]|^ | $/.test(field) ? `"${field.replaceAll('"', '""')}"` : field;
}
