/** Parsers for the values of flags. Commander puts the flag and the value before each message. */
import { parseDuration } from '@scubed/sampler/internal';
import { InvalidArgumentError } from 'commander';

/** A number of items, or of milliseconds. */
export type Span = { items: number } | { duration: number };

export function refuse(wanted: string): never {
  throw new InvalidArgumentError(`Use ${wanted}.`);
}

/** Reads `1000`, `1_000`, `0.5` and `1e6`; anything else is NaN. */
export const toNumber = (text: string): number =>
  /^-?(?:\d+(?:_\d+)*(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?$/i.test(text) ? Number(text.replaceAll('_', '')) : NaN;

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = toNumber(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    return refuse(`a whole number from ${least} to ${most}`);
  };
}

export function fraction(text: string): number {
  const value = toNumber(text);
  return value > 0 && value < 1 ? value : refuse('a number between 0 and 1, such as 0.99');
}

export function duration(text: string, wanted = 'a time such as 500ms, 30s, 5m, 1h30m or 7d'): number {
  try {
    return parseDuration(text);
  } catch {
    return refuse(wanted);
  }
}

export function span(text: string): Span {
  const items = toNumber(text);
  if (Number.isSafeInteger(items) && items > 0) return { items };
  return {
    duration: duration(
      text,
      'a whole number of items such as 100000, or a time such as 30s, 5m, 1h30m or 7d',
    ),
  };
}

/** `--window all`: a count window that no input fills. */
const ALL = Number.MAX_SAFE_INTEGER;

export const isAll = (span: Span): boolean => 'items' in span && span.items === ALL;

export const windowSpan = (text: string): Span =>
  text.toLowerCase() === 'all' ? { items: ALL } : span(text);

/** Columns between commas, added to those of an earlier use of the flag. `\,` is a comma in a name. */
export function columnList(text: string, earlier: string[] = []): string[] {
  const columns = text.split(/(?<!\\),/).map((column) => column.trim().replaceAll('\\,', ','));
  return columns.includes('')
    ? refuse('column names or numbers, such as src,dst or 2')
    : [...earlier, ...columns];
}

export interface Address {
  host: string;
  port: number;
}

/** `9464`, `0.0.0.0:9464`, `[::1]:9464` or `localhost:9464`. Without a host it is loopback. */
export function address(text: string): Address {
  const [, bracketed, name, port] = /^(?:(?:\[([\da-f:.]+)\]|([\w.-]+))?:)?(\d+)$/i.exec(text) ?? [];
  return Number(port) <= 65_535
    ? { host: bracketed ?? name ?? '127.0.0.1', port: Number(port) }
    : refuse('a port up to 65535, or a host and a port such as 0.0.0.0:9464 or [::1]:9464');
}

const UNITS = Object.entries({ d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 });

/** A span as it would be typed. */
export function spanText(span: Span): string {
  if ('items' in span) return isAll(span) ? 'all' : String(span.items);
  const [unit, size] = UNITS.find(([, size]) => span.duration % size === 0) ?? ['ms', 1];
  return `${span.duration / size}${unit}`;
}
