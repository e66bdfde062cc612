import { Order } from '../kernel/layout';
import type { TestRule } from '../kernel/plans';
import { quote, type Reading, type Refuse } from '../reading';
import { MISSING, rowOf, WORD, type Row } from '../row';
import { holdsAt } from '../scan';
import { BoundedPattern, compile, TOO_SLOW } from '../text/bounded-pattern';
import { AddressReader } from '../values/addresses';
import { lacksZone, looksLikeDate, orderShown, parseDate } from '../values/dates';
import { isDecimal } from '../values/epoch';
import { quantityOf } from '../values/quantities';
import { zoneOf } from '../values/local-time';
import { SMALL_NUMBERS } from '../words';
import type { NumberColumn } from './numbers';
import { splitCondition } from '../names';

export interface Test {
  (row: Row): boolean;
  /** The same for the kernel, if it can do that as things stand. */
  rule?(): TestRule | undefined;
}

/** The column that a condition tests, and how to read it as a number or a time. */
export interface Subject {
  column: number;
  numbers: NumberColumn;
  time(row: Row): number;
}

/** One of `where`, checked and ready for any source. */
export interface Condition {
  name: string;
  on(subject: Subject): Test;
}

/** The `Order`s that pass each operator. */
const ORDERS: Record<string, number> = {
  '<': Order.Less,
  '<=': Order.Less | Order.Same,
  '>': Order.Greater,
  '>=': Order.Greater | Order.Same,
};

/** A test that the kernel can make too, by comparing a cell with a text, a word or a number. */
function ruled(
  test: Test,
  numbers: NumberColumn,
  passes: number,
  value: string | number,
  byWord = false,
): Test {
  const isText = typeof value === 'string';
  const text = Buffer.from(isText ? value : '');
  const bytes = new Uint8Array(Float64Array.of(Number(value)).buffer);
  test.rule = (): TestRule | undefined => {
    const mark = isText || (byWord && value >= SMALL_NUMBERS) ? -1 : numbers.plainMark;
    return mark === undefined
      ? undefined
      : { column: numbers.column, mark, passes, text, byWord, value: bytes };
  };
  return test;
}

/** The answers for this many texts are kept, if they were slow to find. A log's agents and paths come again and again. */
const REMEMBERED = { texts: 4096, length: 1024 };

function matches(source: string, wanted: boolean, reading: Reading, refuse: Refuse): Condition['on'] {
  const pattern = new BoundedPattern(compile(source, '', refuse), reading);
  const answers = new Map<string, boolean>();
  return ({ column }) =>
    (row) => {
      if (row.starts[column] === MISSING) return !wanted;
      const text = row.text(column);
      if (text.length <= pattern.safeLength) return pattern.pattern.test(text) === wanted;
      const known = answers.get(text);
      if (known !== undefined) return known;
      const match = pattern.exec(text);
      if (match === undefined) reading.broken(row.line, `${TOO_SLOW}: ${quote(text)}`);
      const answer = wanted ? Boolean(match) : match === null;
      if (answers.size === REMEMBERED.texts) answers.clear();
      // The copy does not keep the row's block alive.
      if (match !== undefined && text.length <= REMEMBERED.length)
        answers.set(Buffer.from(text).toString(), answer);
      return answer;
    };
}

function sameText(value: string, column: number): Test {
  const wanted = Buffer.from(value);
  const word = rowOf(value).word(0);
  return ({ bytes, starts, ends, words }) => {
    const start = starts[column];
    if (start < 0) return start === WORD ? words[column] === word : value === '';
    return ends[column] - start === wanted.length && holdsAt(bytes, start, wanted);
  };
}

/** A CIDR block, or an IPv6 address, which has many spellings. Undefined for any other value. */
function inBlock(value: string, refuse: Refuse): ((column: number) => Test) | undefined {
  const [, text = '', length] = /^([\da-f:.]+)(?:\/(\d+))?$/i.exec(value) ?? [];
  const [block, address] = [new AddressReader(), new AddressReader()];
  const family = block.parse(rowOf(text), 0, text.length);
  if (family === 0 || (!text.includes(':') && length === undefined)) return undefined;
  // In `::ffff:192.0.2.0/120`, 96 bits come before the IPv4 address.
  const bits =
    Number(length ?? 128) - (family === 4 && text.includes(':') && Number(length ?? 128) > 32 ? 96 : 0);
  if (bits < 0 || bits > (family === 4 ? 32 : 128)) refuse(`an IPv${family} block cannot have ${bits} bits`);
  block.mask(family, bits);
  return (column) => (row) => {
    if (address.read(row, column) !== family) return false;
    address.mask(family, bits);
    if (family === 4) return address.ipv4 === block.ipv4;
    for (let at = 0; at < 8; at++) if (address.groups[at] !== block.groups[at]) return false;
    return true;
  };
}

function equals(value: string, reading: Reading, refuse: Refuse): Condition['on'] {
  const block = inBlock(value, refuse);
  // Keys are text, so only a number with a point is compared as one: 0.5 is 0.50, but 7 is not 007.
  const number = /^-?\d+(?:\.\d+)?$/.test(value) && value.length < 16 ? Number(value) : NaN;
  const quantity = quantityOf(value);
  return ({ column, numbers }) => {
    const same = sameText(value, column);
    const within = block?.(column);
    if (within) return (row) => within(row) || same(row);
    const scaled = quantity && numbers.unit ? numbers.scaled(quantity) : undefined;
    if (typeof scaled === 'number') {
      return (row) => {
        if (same(row)) return true;
        if (numbers.written(row) !== scaled) return false;
        // `1b` may be another seat than `1B`, and not the same size.
        const remedy = `for the text alone, use ~^${value}$`;
        reading.note(`equal ${value}`, `${quote(row.text(column))} counts as equal to ${value}; ${remedy}`);
        return true;
      };
    }
    const pointed = (row: Row): boolean => /[.,]/.test(value + row.text(column));
    const alike: Test = (row) =>
      same(row) ||
      (numbers.written(row) === number && (pointed(row) || quantityOf(row.text(column)) !== undefined));
    const test = Number.isNaN(number) ? same : alike;
    const word = rowOf(value).word(0);
    if (word >= 0) return ruled(test, numbers, Order.Same, word, true);
    return test === same && Number.isNaN(word) && !value.includes(':')
      ? ruled(test, numbers, Order.Same, value)
      : test;
  };
}

function ordered(
  name: string,
  operator: string,
  value: string,
  reading: Reading,
  refuse: Refuse,
): Condition['on'] {
  const { dateOrder } = reading.options;
  const dated = looksLikeDate(value);
  const order = dateOrder ?? orderShown(value);
  if (order === 'either') refuse('day and month are ambiguous; write the date as 2024-03-05');
  const quantity = quantityOf(value);
  let written = dated ? parseDate(value, order ?? 'mdy') : isDecimal(value) ? Number(value) : NaN;
  if (Number.isNaN(written) && !quantity) refuse(`${operator} needs a number or a date`);
  if (dated && lacksZone(value)) written = zoneOf(reading)?.toUtc(written) ?? written;
  const passes = ORDERS[operator];
  return ({ column, numbers, time }) => {
    const bound = quantity ? numbers.scaled(quantity) : dated ? written : numbers.bare(written);
    if (typeof bound === 'string') return refuse(bound);
    const isEmpty = (row: Row): boolean =>
      row.isDash(column) || (!dated && numbers.isMarker(row)) || row.text(column) === '';
    let told = false;
    const test: Test = (row) => {
      const found = dated ? time(row) : numbers.written(row);
      if (Number.isNaN(found) && !told && !isEmpty(row)) {
        told = true;
        reading.note(
          `where ${name}`,
          `${reading.at(row.line)}: ${quote(row.text(column))} in column ${name} ` +
            `${dated ? 'is not a time' : numbers.problem(row)}, so it and its like fail ${name}${operator}${value}`,
        );
      }
      const order = found < bound ? Order.Less : found > bound ? Order.Greater : Order.Same;
      return !Number.isNaN(found) && (order & passes) !== 0;
    };
    return dated ? test : ruled(test, numbers, passes, bound);
  };
}

/** Reads `COL OP VALUE`. */
export function parseCondition(text: string, reading: Reading): Condition {
  const refuse = reading.refuser('where', text);
  const [name, operator, value] =
    splitCondition(text.normalize()) ??
    refuse(
      'write a column, one of = != < <= > >= ~ !~, and a value, as in status>=500; quote it for the shell',
    );
  if (operator in ORDERS) return { name, on: ordered(name, operator, value, reading, refuse) };
  if (operator.endsWith('~')) return { name, on: matches(value, operator === '~', reading, refuse) };
  const on = equals(value, reading, refuse);
  if (!operator.startsWith('!')) return { name, on };
  return {
    name,
    on(subject) {
      const test = on(subject);
      const opposite: Test = (row) => !test(row);
      opposite.rule = (): TestRule | undefined => {
        const rule = test.rule?.();
        return rule && { ...rule, passes: ~rule.passes };
      };
      return opposite;
    },
  };
}
