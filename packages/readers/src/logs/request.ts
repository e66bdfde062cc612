/** The columns that a web log's fields are cut into. */
import { MISSING, type Row } from '../row';
import { columnOf, type Wanted } from '../text/line-table';
import { COLON, findEither, holdsAt, SLASH, SPACE } from '../text/scan';
import { portStart, setBareAddress } from '../values/addresses';

const QUESTION = 63;
const HTTP = Buffer.from('HTTP/');
const AFTER_SCHEME = Buffer.from('://');

/** Sets cells from the stretch of a field. */
type Cut = (row: Row, start: number, end: number) => void;

export interface Parts {
  field: string;
  /** The columns that it gives. */
  names: string[];
  /** Takes the column of each name, or −1. */
  cutter(columns: number[], proxy: boolean): Cut;
}

/** A proxy logs whole URLs, and there the path begins after the host. */
function setPath(row: Row, column: number, start: number, end: number, proxy: boolean): void {
  const { bytes, view } = row;
  const query = findEither(view, start, end, QUESTION, QUESTION);
  const colon = proxy && bytes[start] !== SLASH ? findEither(view, start, query, COLON, SLASH) : query;
  const whole = colon < query && holdsAt(bytes, colon, AFTER_SCHEME);
  row.set(column, whole ? findEither(view, colon + AFTER_SCHEME.length, query, SLASH, SLASH) : start, query);
}

export const PARTS: Parts[] = [
  {
    // `GET /a b HTTP/1.0`. A request such as `-` has no method, and is its own URL.
    field: 'request',
    names: ['method', 'url', 'path', 'protocol'],
    cutter:
      ([method, url, path, protocol], proxy) =>
      (row, start, end) => {
        const { bytes } = row;
        const space = findEither(row.view, start, end, SPACE, SPACE);
        let from = space < end ? space + 1 : start;
        let last = end - 1;
        while (last >= from && bytes[last] !== SPACE) last--;
        let to = last >= from && holdsAt(bytes, last + 1, HTTP) ? last : end;
        if (method >= 0) row.set(method, start, space < end ? space : start);
        if (protocol >= 0) row.set(protocol, Math.min(to + 1, end), end);
        while (from < to && bytes[from] === SPACE) from++;
        while (from < to && bytes[to - 1] === SPACE) to--;
        if (url >= 0) row.set(url, from, to);
        if (path >= 0) setPath(row, path, from, to, proxy);
      },
  },
  {
    field: 'url',
    names: ['path'],
    cutter:
      ([path], proxy) =>
      (row, start, end) =>
        setPath(row, path, start, end, proxy),
  },
  {
    // It always ends in a port, even after an IPv6 address without brackets.
    field: 'client',
    names: ['host', 'port'],
    cutter:
      ([host, port]) =>
      (row, start, end) => {
        const digits = portStart(row.bytes, start, end);
        const colon = digits > start && row.bytes[digits - 1] === COLON ? digits - 1 : end;
        if (host >= 0) setBareAddress(row, host, start, colon);
        if (port >= 0 && colon < end) row.set(port, digits, end);
      },
  },
  {
    field: 'host',
    names: ['host'],
    cutter:
      ([host]) =>
      (row, start, end) =>
        setBareAddress(row, host, start, end),
  },
];

/**
 * What cuts the wanted parts out of a line with these fields, and the fields that it needs. One that is not
 * wanted itself is read into the column of a part.
 */
export function cutters(
  fields: string[],
  wanted: Wanted[],
  proxy: boolean,
): { cuts: ((row: Row) => void)[]; needs: Wanted[] } {
  const cuts: ((row: Row) => void)[] = [];
  const needs: Wanted[] = [];
  for (const { field, names, cutter } of PARTS.filter(({ field }) => fields.includes(field))) {
    const columns = names.map((name) =>
      name !== field && fields.includes(name) ? -1 : columnOf(wanted, name),
    );
    if (Math.max(...columns) < 0) continue;
    const own = columnOf(wanted, field);
    const column = own < 0 ? Math.max(...columns) : own;
    const cut = cutter(columns, proxy);
    needs.push({ name: field, column });
    cuts.push((row) => {
      const start = row.starts[column];
      if (start === MISSING) return;
      if (own < 0) row.starts[column] = MISSING;
      cut(row, start, row.ends[column]);
    });
  }
  return { cuts, needs };
}
