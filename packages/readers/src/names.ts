/** How options name columns. */
import type { ReadOptions } from './options';

/** Names match whatever their case and spacing. */
export const plainName = (name: string): string =>
  (/^\w*$/.test(name) ? name : name.normalize().trim().replace(/\s+/g, ' ')).toLowerCase();

export const aliasName = (name: string): string => plainName(name).replace(/[ _-]/g, '');

export const TIME_NAME = /^[@_]?(?:time|time[ _]?stamp|ts|date|date[ _/]?time|epoch)$/;

/** In a log, the columns with these names hold addresses. */
export const ADDRESS_NAMES = 'host forwarded ip src dst SRC DST rhost';

export const isColumnNumber = (name: string): boolean => /^\s*\d+\s*$/.test(name);

/** `src/24`, or `src/24/48` with a length for IPv6 too. */
export const PREFIX = /^(.+?)\/(\d{1,3})(?:\/(\d{1,3}))?$/;

/** `COL OP VALUE` as its three parts, or undefined. */
export function splitCondition(text: string): [string, string, string] | undefined {
  const found = /!=|!~|<=|>=|==?|[<>~]/.exec(text);
  const name = text.slice(0, found?.index ?? 0).trim();
  if (!found || name === '') return undefined;
  const value = text.slice(found.index + found[0].length).trim();
  return [name, found[0] === '==' ? '=' : found[0], /^(["']).*\1$/s.test(value) ? value.slice(1, -1) : value];
}

/** The column that the option `file` adds. */
export const FILE = 'file';

/** Every column of the input that the options name or number. */
export function askedColumns(options: ReadOptions): string[] {
  const { keys, numbers, extra, weight, time, where = [], file } = options;
  const listed = [keys, numbers, extra?.keys, extra?.numbers].filter((names) => typeof names === 'object');
  const tested = where.map((condition) => splitCondition(condition)?.[0]);
  const names = [...listed.flat(), weight, time, ...tested].filter((name) => typeof name === 'string');
  const withoutFile = (name: string): string[] => {
    const own = name.split('+').filter((part) => plainName(part) !== FILE);
    return own.length > 0 ? [own.join('+')] : [];
  };
  return file ? names.flatMap(withoutFile) : names;
}

/** The columns that `a+b/24` is made of, unless one really has that name. */
const partsOf = (name: string): string[] => name.split('+').map((part) => PREFIX.exec(part)?.[1] ?? part);

/** The asked columns that only a header can give. */
export const askedNames = (options: ReadOptions): string[] =>
  options.columns ? [] : askedColumns(options).filter((name) => !partsOf(name).every(isColumnNumber));

/** How many of the names these cells hold. */
export function namesHeld(cells: string[], names: string[]): number {
  const held = new Set(cells.map(plainName));
  const has = (name: string): boolean => held.has(plainName(name));
  return names.filter((name) => has(name) || partsOf(name).every((part) => has(part) || isColumnNumber(part)))
    .length;
}

const indexes = new WeakMap<readonly string[], { size: number; places: Map<string, number[]> }>();

/** The columns with this name in any case and spacing. Lists of names only grow, so their index is kept. */
export function columnsNamed(names: readonly string[], name: string): number[] {
  const index = indexes.get(names) ?? { size: 0, places: new Map<string, number[]>() };
  indexes.set(names, index);
  for (const { places } = index; index.size < names.length; index.size++) {
    const plain = plainName(names[index.size]);
    if (places.has(plain)) places.get(plain)?.push(index.size);
    else places.set(plain, [index.size]);
  }
  return index.places.get(plainName(name)) ?? [];
}
