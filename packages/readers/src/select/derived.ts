import type { KeyRule } from '../kernel/plans';
import { quote, type Reading } from '../reading';
import { MISSING, type Row } from '../row';
import { COLON, COMMA, findEither, PERCENT, PLUS, QUOTE, SPACE } from '../scan';
import type { Table } from '../table';
import { AddressReader, LONGEST_IPV6, setBareAddress, writeIpv6 } from '../values/addresses';
import { LONGEST_PREFIX, prefixWord, writeAddress, writePrefixLength } from '../words';
import type { Part } from './columns';

type Step = (row: Row) => void;

/** The first address of a list, without its port. Proxies may put `unknown` before it. */
function bareAddress(from: number, to: number): Step {
  const address = new AddressReader();
  return (row) => {
    row.spell(from);
    const start = row.starts[from];
    const end = row.ends[from];
    if (start === MISSING || row.isDash(from)) return row.set(to, MISSING, 0);
    for (let at = start, comma = 0; comma < end; at = comma + 1) {
      comma = findEither(row.view, at, end, COMMA, COMMA);
      if (at === start && comma === end) break;
      while (at < comma && (row.bytes[at] === SPACE || row.bytes[at] === PLUS)) at++;
      setBareAddress(row, to, at, comma);
      if (address.parse(row, row.starts[to], row.ends[to]) !== 0) return;
    }
    setBareAddress(row, to, start, end);
  };
}

/** Gives an IPv6 address the one spelling of RFC 5952, and one in `::ffff:` that of IPv4. A zone, as in `%eth0`, stays. */
function respell(column: number): Step {
  const address = new AddressReader();
  return (row) => {
    const start = row.starts[column];
    const end = row.ends[column];
    if (start < 0 || findEither(row.view, start, end, COLON, COLON) === end) return;
    const zone = findEither(row.view, start, end, PERCENT, PERCENT);
    const family = address.parse(row, start, zone);
    if (family === 4) row.setAddress(column, address.ipv4);
    if (family !== 6) return;
    const to = row.reserve(LONGEST_IPV6 + end - zone);
    const written = writeIpv6(address.groups, row.bytes, to);
    row.bytes.copyWithin(written, zone, end);
    row.setWritten(column, to, written + end - zone);
  };
}

const pathOf =
  (from: number, to: number): Step =>
  (row) => {
    if (row.starts[from] < 0) row.set(to, MISSING, 0);
    else row.setText(to, row.text(from).replace(/^\w+:\/\/[^/?]*|\?.*/gs, ''));
  };

function prefix({ name, column }: Part, lengths: number[], to: number, reading: Reading): Step {
  const address = new AddressReader();
  let told = false;
  return (row) => {
    const family = address.read(row, column);
    if (family === 0) {
      row.spell(column);
      row.set(to, row.starts[column], row.ends[column]);
      if (told || row.isDash(to) || row.text(to) === '') return;
      told = true;
      const problem = `${quote(row.text(to))} is not an address, so ${name} keeps it and its like whole`;
      return reading.note(`prefix ${name}`, `${reading.at(row.line)}: ${problem}`);
    }
    const bits = lengths[family === 4 ? 0 : 1];
    if (family === 4 && bits > 0 && bits <= LONGEST_PREFIX)
      return row.setWord(to, prefixWord(address.ipv4, bits));
    address.mask(family, bits);
    const start = row.reserve(LONGEST_IPV6 + 4);
    const { bytes } = row;
    const end =
      family === 4 ? writeAddress(address.ipv4, bytes, start) : writeIpv6(address.groups, bytes, start);
    row.setWritten(to, start, writePrefixLength(bits, bytes, end));
  };
}

/** Writes a field of a CSV row, and returns its end. */
function writeField(bytes: Buffer, start: number, end: number, to: number): number {
  let at = start;
  for (let code; at < end && (code = bytes[at]) !== QUOTE && code !== COMMA; at++)
    bytes[to + at - start] = code;
  if (at === end) return to + end - start;
  bytes[to++] = QUOTE;
  for (at = start; at < end; at++) if ((bytes[to++] = bytes[at]) === QUOTE) bytes[to++] = QUOTE;
  bytes[to] = QUOTE;
  return to + 1;
}

/** Joins cells as a CSV row, so that no two combinations give one key. It is missing if they all are. */
function join(columns: number[], to: number, unset: string | undefined): Step {
  return (row) => {
    let length = 0;
    let present = false;
    for (const column of columns) {
      row.spell(column);
      if (row.starts[column] === MISSING) continue;
      present ||= !row.holds(column, unset);
      length += row.ends[column] - row.starts[column];
    }
    const start = row.reserve(2 * length + 3 * columns.length);
    const { bytes, starts, ends } = row;
    let at = start;
    for (const column of columns) {
      if (starts[column] !== MISSING) at = writeField(bytes, starts[column], ends[column], at);
      bytes[at++] = COMMA;
    }
    row.setWritten(to, present ? start : MISSING, at - 1);
  };
}

/** Works out addresses, prefixes and joined keys as further cells, so that all else deals only in columns. */
export class Derived {
  private readonly steps: Step[] = [];
  private width: number;
  /** How the kernel can make each column that `columnOf` gave, where it can. */
  readonly rules = new Map<number, KeyRule>();

  constructor(
    private readonly table: Table,
    private readonly reading: Reading,
  ) {
    this.width = table.names.length;
  }

  /** The column that holds these parts once `fill` has run. */
  columnOf(parts: Part[]): number {
    if (parts.length > 1) {
      const columns = parts.map((part) => this.columnOf([part]));
      this.steps.push(join(columns, this.width, this.table.markers?.any));
      return this.width++;
    }
    const [part] = parts;
    const { address, column, text } = part;
    if (text !== undefined) {
      const to = this.width++;
      this.steps.push((row) => row.setText(to, text));
      return to;
    }
    const rule = { column, address: false, prefix: 0, optional: false };
    const bits = address === 'bare' ? 32 : address && address[0] <= LONGEST_PREFIX ? address[0] : 0;
    if (bits > 0) this.rules.set(this.width, { ...rule, prefix: bits });
    const respells = !this.reading.options.asWritten;
    if (part.path) this.steps.push(pathOf(column, this.width));
    else if (address === 'bare')
      this.steps.push(bareAddress(column, this.width), ...(respells ? [respell(this.width)] : []));
    else if (address) this.steps.push(prefix(part, address, this.width, this.reading));
    else {
      // A packet's addresses have one spelling already.
      const { kinds, time } = this.table;
      rule.address = respells && kinds?.[part.name] === 'address' && time !== 'own';
      if (rule.address) this.steps.push(respell(column));
      this.rules.set(column, rule);
      return column;
    }
    return this.width++;
  }

  fill(row: Row): void {
    const { steps } = this;
    if (steps.length > 0) row.widen(this.width);
    for (let at = 0; at < steps.length; at++) steps[at](row);
  }
}
