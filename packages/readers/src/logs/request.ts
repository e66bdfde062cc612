/** The columns that a web log's fields are cut into. */
import { Field } from '../kernel/layout';
import type { Cut } from '../kernel/plans';
import { MISSING, type Row } from '../row';
import { COLON, findEither, holdsAt, QUESTION, SLASH, SPACE } from '../scan';
import { columnOf, type Wanted } from '../text/line-table';
import { portStart, setBareAddress } from '../values/addresses';

const HTTP = Buffer.from('HTTP/');
const AFTER_SCHEME = Buffer.from('://');

/** Each field, and the columns that it gives. */
export const PARTS = [
  { field: 'request', id: Field.Request, names: ['method', 'url', 'path', 'protocol'] },
  { field: 'url', id: Field.Url, names: ['path'] },
  { field: 'client', id: Field.Client, names: ['host', 'port'] },
  { field: 'host', id: Field.Host, names: ['host'] },
];

/** A proxy logs whole URLs, and there the path begins after the host. */
function setPath(row: Row, column: number, start: number, end: number, proxy: boolean): void {
  const { bytes, view } = row;
  const query = findEither(view, start, end, QUESTION, QUESTION);
  const colon = proxy && bytes[start] !== SLASH ? findEither(view, start, query, COLON, SLASH) : query;
  const whole = colon < query && holdsAt(bytes, colon, AFTER_SCHEME);
  row.set(column, whole ? findEither(view, colon + AFTER_SCHEME.length, query, SLASH, SLASH) : start, query);
}

/** `GET /a b HTTP/1.0`. A request such as `-` has no method, and is its own URL. */
function cutRequest(row: Row, { parts, proxy }: Cut, start: number, end: number): void {
  const { bytes } = row;
  const [method, url, path, protocol] = parts;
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
}

export function cutField(row: Row, cut: Cut): void {
  const { field, column, parts } = cut;
  const start = row.starts[column];
  const end = row.ends[column];
  if (start === MISSING) return;
  if (field === Field.Request) return cutRequest(row, cut, start, end);
  if (field === Field.Url) return setPath(row, parts[0], start, end, cut.proxy);
  if (field === Field.Host) return setBareAddress(row, parts[0], start, end);
  // A client always ends in a port, even after an IPv6 address without brackets.
  const [host, port] = parts;
  const digits = portStart(row.bytes, start, end);
  const colon = digits > start && row.bytes[digits - 1] === COLON ? digits - 1 : end;
  if (host >= 0) setBareAddress(row, host, start, colon);
  if (port >= 0) row.set(port, colon < end ? digits : MISSING, end);
}

/**
 * The cuts that give the wanted parts of a line with these fields, and the fields that they need. One that is not
 * wanted itself is read into the column of a part.
 */
export function cutsOf(fields: string[], wanted: Wanted[], proxy: boolean): [cuts: Cut[], needs: Wanted[]] {
  const cuts: Cut[] = [];
  const needs: Wanted[] = [];
  for (const { field, id, names } of PARTS.filter(({ field }) => fields.includes(field))) {
    const parts = names.map((name) =>
      name !== field && fields.includes(name) ? -1 : columnOf(wanted, name),
    );
    if (Math.max(...parts) < 0) continue;
    const own = columnOf(wanted, field);
    const column = own < 0 ? Math.max(...parts) : own;
    needs.push({ name: field, column });
    cuts.push({ field: id, column, parts, proxy });
  }
  return [cuts, needs];
}
