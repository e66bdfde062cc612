import { InputError } from '../input-error';
import { quote, type Reading } from '../reading';
import type { Table } from '../table';
import { aliasName, columnsNamed, FILE, isColumnNumber, plainName, PREFIX } from '../names';

/** A column, or the address in it. */
export interface Part {
  name: string;
  column: number;
  /** `bare` takes the address without its port; two lengths take its prefix, in IPv4 and in IPv6. */
  address?: 'bare' | [number, number];
  /** Takes a URL without its query. */
  path?: boolean;
  /** The value in every row, of a column that the input does not hold. Its `column` is −1. */
  text?: string;
}

const IPV6_PREFIX = 48;

export const nameOf = (parts: Part[]): string => parts.map(({ name }) => name).join('+');

export function listColumns({ names, named, sample, addresses = {} }: Table, reading: Reading): string {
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
  const alike = columnsNamed(names, name);
  const same = alike.filter((column) => names[column] === name);
  const found = same.length > 0 ? same : alike;
  if (found.length < 2) return found.at(0);
  const numbers = found.map((at) => at + 1).join(' or ');
  throw new InputError(`${reading.name} has several columns ${quote(name)}; use ${numbers}`, 'options');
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
  const { file } = reading.options;
  if (file && plainName(name) === FILE) {
    if (table.names.some((own) => plainName(own) === FILE))
      reading.note(FILE, `the column ${FILE} holds each file's name, and hides the input's own of that name`);
    return [{ name: FILE, column: -1, text: file === true ? reading.name : file }];
  }
  const position = isColumnNumber(name) ? Number(name) : 0;
  if (position >= 1 && position <= table.names.length) return whole(position - 1);
  const [alias, holder] =
    Object.entries(table.addresses ?? {}).find(([own]) => own === plainName(name)) ?? [];
  const named = byName(table, holder ?? name, reading);
  if (named !== undefined) return alias ? [{ name: alias, column: named, address: 'bare' }] : whole(named);
  const [, meant] = Object.entries(table.aliases ?? {}).find(([own]) => own === aliasName(name)) ?? [];
  if (meant !== undefined) return locate({ ...table, aliases: {} }, meant, reading);
  if (table.url && plainName(name) === 'path')
    return [{ name: 'path', column: table.names.indexOf(table.url), path: true }];
  if (/.\+./.test(name)) return name.split('+').flatMap((part) => locate(table, part, reading));
  const prefix = PREFIX.exec(name);
  if (prefix) return [prefixOf(locate(table, prefix[1], reading)[0], prefix)];
  const found = table.find?.(name);
  if (found !== undefined) return whole(found);
  throw new InputError(
    `${reading.name} has no column ${quote(name)}; ${listColumns(table, reading)}`,
    'no-column',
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
