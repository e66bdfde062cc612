/** Tells by their names which files belong together. */
import { basename, extname, parse } from 'node:path';

export const COMPRESSED = /\.(?:gz|zst|xz|bz2)$/;
const SUFFIX = /^[._-](?:\d[\dT:._-]*|old)$/;
/** Before the extension, a plain number would as likely be another writer's log. */
const DATE = /^[._-]\d{4}-?\d\d-?\d\d[\dT:._-]*$/;
const COPY_WORD = /[._-](?:old|bak|backup|copy|orig|prev)/;

/**
 * The names that a file may be a rotation of. That is `access.log` for `access.log.1`, `access.log-20250101.gz` and
 * `access.2025-01-01.log`. Its own name is among them, without the ending of a compressor.
 */
export function originsOf(file: string): string[] {
  const name = file.replace(COMPRESSED, '');
  const { name: stem, ext } = parse(name);
  const origins = [name];
  for (const { index } of name.matchAll(/[._-][\do]/g)) {
    if (SUFFIX.test(name.slice(index))) origins.push(name.slice(0, index));
    if (DATE.test(stem.slice(index))) origins.push(stem.slice(0, index) + ext);
  }
  return origins;
}

/**
 * Whether one of two paths is named as a copy of the other may be, like `access.bak` and `access.log`. Two logs
 * may hold the same rows, so the same content alone does not make a copy.
 */
export function namedAlike(one: string, other: string): boolean {
  const [a, b] = [basename(one), basename(other)];
  const extendsStem = (name: string, original: string): boolean => {
    const { name: stem } = parse(original.replace(COMPRESSED, ''));
    return name.startsWith(stem) && /^[._-]/.test(name.slice(stem.length));
  };
  return a === b ? one === other : extendsStem(a, b) || extendsStem(b, a);
}

/** Whether two names differ only in their numbers, as `app.log` and `app-2.log.gz` do, or those of two days. */
export function differInNumbers(one: string, other: string): boolean {
  const [a, b] = [one, other].map((path) =>
    basename(path)
      .replace(COMPRESSED, '')
      .replace(/[._-]?\d+/g, ''),
  );
  return a === b;
}

/**
 * `namedAlike` for files that share their first `lines`. Two logs of one program, such as `app.log` and
 * `app-worker.log`, may well share a header and a first row.
 */
export function mayBeCopy(one: string, other: string, lines: number): boolean {
  const isSibling = extname(one) === extname(other) && !COPY_WORD.test(basename(one) + basename(other));
  return namedAlike(one, other) && (lines > 2 || !isSibling || differInNumbers(one, other));
}
