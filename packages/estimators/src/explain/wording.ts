/** Writes conditions in the language of `where`, so that it reads back exactly what was meant. */

/** A condition ends its column's name at the first operator, so some names cannot be written. */
export const isWritable = (column: string): boolean => column.trim() !== '' && !/[=<>~]|!$/.test(column);

/** A regular expression, all in printable ASCII, for exactly this text. */
export const literal = (text: string): string =>
  text
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replace(/[^ -~]| $/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** What `=` would trim, unquote or take for a network, and what cannot be typed or was not valid UTF-8. */
const MISREAD = /^[\s="']|\s$|^[\da-f]*[.:][\da-f:.]*\/\d+$|[\p{C}\p{Zl}\p{Zp}\ufffd]/iu;

/** `column=text`, or with `not` its opposite. A text that `=` would misread is matched by `~`. */
export function equalsText(column: string, text: string, not: '!' | '' = ''): string {
  const isPlain = !MISREAD.test(text) && `=${text}`.normalize() === `=${text}`;
  if (isPlain) return `${column}${not}=${text}`;
  // The readers compose accents, except those that JSON holds as escapes.
  const composed = text.normalize();
  return `${column}${not}~^${composed === text ? literal(text) : `(${literal(text)}|${literal(composed)})`}$`;
}
