import { InputError } from '../input-error';
import { quote, type Reading } from '../reading';
import { MISSING, rowOf, WORD, type Row } from '../row';
import { AddressReader } from '../values/addresses';
import { looksLikeDate, orderShown, parseDate } from '../values/dates';
import { isDecimal } from '../values/epoch';
import { splitCondition } from './names';

export type Test = (row: Row) => boolean;

/** The column that a condition tests, and how to read it as a number or a time. Both give NaN for neither. */
export interface Subject {
  column: number;
  number(row: Row): number;
  time(row: Row): number;
}

/** One of `where`, checked and ready for any source. */
export interface Condition {
  name: string;
  on(subject: Subject): Test;
}

type Refuse = (problem: string) => never;

const ORDERS: Record<string, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

function matches(source: string, refuse: Refuse): Condition['on'] {
  let pattern: RegExp;
  try {
    pattern = new RegExp(source);
  } catch (error) {
    refuse((error as Error).message);
  }
  return ({ column }) =>
    (row) =>
      row.starts[column] !== MISSING && pattern.test(row.text(column));
}

function sameText(value: string, column: number): Test {
  const wanted = Buffer.from(value);
  const word = rowOf(value).word(0);
  return ({ bytes, starts, ends, words }) => {
    const start = starts[column];
    if (start < 0) return start === WORD ? words[column] === word : value === '';
    if (ends[column] - start !== wanted.length) return false;
    for (let at = 0; at < wanted.length; at++) if (bytes[start + at] !== wanted[at]) return false;
    return true;
  };
}

/** A CIDR block, or an IPv6 address, which has many spellings. Undefined for any other value. */
function inBlock(value: string, refuse: Refuse): ((column: number) => Test) | undefined {
  const [, text = '', length] = /^([\da-f:.]+)(?:\/(\d+))?$/i.exec(value) ?? [];
  const [block, address] = [new AddressReader(), new AddressReader()];
  const family = block.parse(rowOf(text), 0, text.length);
  if (family === 0 || (family === 4 && length === undefined)) return undefined;
  const bits = Number(length ?? 128);
  if (bits > (family === 4 ? 32 : 128)) refuse(`an IPv${family} block cannot have ${bits} bits`);
  block.mask(family, bits);
  return (column) => (row) => {
    if (address.read(row, column) !== family) return false;
    address.mask(family, bits);
    if (family === 4) return address.ipv4 === block.ipv4;
    for (let at = 0; at < 8; at++) if (address.groups[at] !== block.groups[at]) return false;
    return true;
  };
}

function equals(value: string, refuse: Refuse): Condition['on'] {
  const block = inBlock(value, refuse);
  // Keys are text, so only a number with a point is compared as one: 0.5 is 0.50, but 7 is not 007.
  const number = /^-?\d+(?:\.\d+)?$/.test(value) && value.length < 16 ? Number(value) : NaN;
  return (subject) => {
    const { column } = subject;
    const same = sameText(value, column);
    const within = block?.(column);
    if (within) return (row) => within(row) || same(row);
    if (Number.isNaN(number)) return same;
    const pointed = (row: Row): boolean => /[.,]/.test(value + row.text(column));
    return (row) => same(row) || (subject.number(row) === number && pointed(row));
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
  const bound = dated ? parseDate(value, order ?? 'mdy') : isDecimal(value) ? Number(value) : NaN;
  if (Number.isNaN(bound)) refuse(`${operator} needs a number or a date`);
  const holds = ORDERS[operator];
  return ({ column, number, time }) => {
    const read = dated ? time : number;
    let told = false;
    return (row) => {
      const found = read(row);
      if (Number.isNaN(found) && !told && !row.isDash(column) && row.text(column) !== '') {
        told = true;
        reading.note(
          `where ${name}`,
          `${reading.describe(reading.base + row.line)}: ${quote(row.text(column))} in column ${name} is not a ` +
            `${dated ? 'time' : 'number'}, so it and its like fail ${name}${operator}${value}`,
        );
      }
      return holds(found, bound);
    };
  };
}

/** Reads `COL OP VALUE`. */
export function parseCondition(text: string, reading: Reading): Condition {
  const refuse: Refuse = (problem) => {
    throw new InputError(`${reading.option('where')} ${quote(text)}: ${problem}`, 'options');
  };
  const [name, operator, value] =
    splitCondition(text.normalize()) ??
    refuse(
      'write a column, one of = != < <= > >= ~ !~, and a value, as in status>=500; quote it for the shell',
    );
  if (operator in ORDERS) return { name, on: ordered(name, operator, value, reading, refuse) };
  const on = (operator.endsWith('~') ? matches : equals)(value, refuse);
  if (!operator.startsWith('!')) return { name, on };
  return {
    name,
    on(subject) {
      const test = on(subject);
      return (row) => !test(row);
    },
  };
}
