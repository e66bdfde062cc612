import { InputError } from '../input-error';
import { quote, type Reading } from '../reading';
import type { Table } from '../table';
import { looksLikeDate } from '../values/dates';
import { epochUnit } from '../values/epoch';
import { aliasName, isColumnNumber, plainName, PREFIX, TIME_NAME } from './names';

/** A column, or the address in it. */
export interface Part {
  name: string;
  column: number;
  /** `bare` takes the address without its port; two lengths take its prefix, in IPv4 and in IPv6. */
  address?: 'bare' | [number, number];
}

const IPV6_PREFIX = 48;

function listColumns({ names, named, sample, addresses = {} }: Table, reading: Reading): string {
  if (!named) {
    const first = sample.length > 0 ? `, and its first row is ${quote(sample[0].join(' '))}` : '';
    return (
      `it has no header, so its columns go by number, 1 to ${names.length}${first}; ${reading.option('columns')} ` +
      `names them, and ${reading.option('logFormat')} or ${reading.option('pattern')} describes a log`
    );
  }
  const all = [...new Set([...Object.keys(addresses), ...names])];
  const shown = all.slice(0, 40).map((name) => (/^[\w.@/()-]{1,80}$/.test(name) ? name : quote(name)));
  return `its columns are ${shown.join(', ')}${all.length > shown.length ? ', …' : ''}`;
}

function byName({ names }: Table, name: string, reading: Reading): number | undefined {
  for (const form of [(text: string): string => text, plainName]) {
    const found = names.flatMap((other, at) => (form(other) === form(name) ? [at] : []));
    if (found.length === 1) return found[0];
    if (found.length > 1) {
      const numbers = found.map((at) => at + 1).join(' or ');
      throw new InputError(`${reading.name} has several columns ${quote(name)}; use ${numbers}`, 'options');
    }
  }
  return undefined;
}

function prefixOf(part: Part, [name, , ipv4, ipv6]: RegExpExecArray): Part {
  const address: [number, number] = [Number(ipv4), Number(ipv6 ?? IPV6_PREFIX)];
  if (address[0] > 32 || address[1] > 128) {
    throw new InputError(
      `a prefix has up to 32 bits for IPv4 and then up to 128 for IPv6, as in src/24/64; got ${quote(name)}`,
      'options',
    );
  }
  return { ...part, name: [part.name, ipv4, ...(ipv6 ? [ipv6] : [])].join('/'), address };
}

/** The column with this name or number, its prefix as in `src/24`, or the parts that `a+b` joins. */
export function locate(table: Table, name: string, reading: Reading): Part[] {
  const whole = (column: number): Part[] => [{ name: table.names[column], column }];
  const position = isColumnNumber(name) ? Number(name) : 0;
  if (position >= 1 && position <= table.names.length) return whole(position - 1);
  const [alias, holder] =
    Object.entries(table.addresses ?? {}).find(([own]) => own === plainName(name)) ?? [];
  const named = byName(table, holder ?? name, reading);
  if (named !== undefined) return alias ? [{ name: alias, column: named, address: 'bare' }] : whole(named);
  const [, meant] = Object.entries(table.aliases ?? {}).find(([own]) => own === aliasName(name)) ?? [];
  if (meant !== undefined) return locate({ ...table, aliases: {} }, meant, reading);
  if (/.\+./.test(name)) return name.split('+').flatMap((part) => locate(table, part, reading));
  const prefix = PREFIX.exec(name);
  if (prefix) return [prefixOf(locate(table, prefix[1], reading)[0], prefix)];
  const found = table.find?.(name);
  if (found !== undefined) return whole(found);
  throw new InputError(
    `${reading.name} has no column ${quote(name)}; ${listColumns(table, reading)}`,
    'options',
  );
}

export function mainColumn(table: Table, reading: Reading): string {
  if (table.names.length === 1) return '1';
  if (table.main !== undefined) return table.main;
  throw new InputError(
    `choose a column of ${reading.name} with ${reading.option('keys')}, or take whole lines with ` +
      `${reading.option('input', 'lines')}; ${listColumns(table, reading)}`,
    'options',
  );
}

/** The columns that may hold the time, by the best kind of evidence that any has. */
function timeCandidates({ names, named, sample }: Table, taken: number[]): number[] {
  const mostly = (column: number, test: (cell: string) => boolean): boolean =>
    sample.filter((row) => test(row[column] ?? '')).length > sample.length * 0.7;
  const kinds = [
    (column: number): boolean => TIME_NAME.test(plainName(names[column])),
    (column: number): boolean => mostly(column, looksLikeDate),
    // Under a name that does not say "time", a large number is as likely an identifier.
    (column: number): boolean =>
      (!named || /time|_at$/i.test(names[column])) &&
      !taken.includes(column) &&
      mostly(column, (cell) => epochUnit(cell) !== undefined),
  ];
  const columns = names.map((_, column) => column);
  return columns.filter(kinds.find((kind) => columns.some(kind)) ?? kinds[0]);
}

/** The time column if it is beyond doubt. Otherwise nothing, or an error if one is `needed`. */
export function findTime(table: Table, taken: number[], needed: boolean, reading: Reading): number[] {
  if (table.time) return locate(table, table.time, reading).map(({ column }) => column);
  const candidates = timeCandidates(table, taken);
  const [first] = candidates;
  // A date in one column and the time of day in the next must be joined, and the caller should say so.
  const split = /^\d\d?:\d\d/.test(table.sample[0]?.[first + 1] ?? '');
  if (candidates.length === 1 && !split) return candidates;
  if (!needed) return [];
  const example = split
    ? `, as in ${reading.option('time', `${table.names[first]}+${table.names[first + 1]}`)}`
    : '';
  throw new InputError(
    `say which column of ${reading.name} holds the time, with ${reading.option('time')}${example}; ` +
      listColumns(table, reading),
    'options',
  );
}
