import { InputError } from '../input-error';
import { FILE } from '../names';
import type { ExtraColumns } from '../options';
import { quote, type Reading } from '../reading';
import type { Table } from '../table';
import type { DateOrder } from '../values/dates';
import { TimeParser } from '../values/time-parser';
import { zoneOf, type Zone } from '../values/local-time';
import { locate, mainColumn, nameOf, type Part } from './columns';
import { Derived } from './derived';
import { findExtra } from './extra';
import { numberColumns, type NumberColumn } from './numbers';
import { findTime, noteUnused, withZone } from './time-columns';
import { parseCondition, type Test } from './where';

/** What the first source settles for the rest: the names that `all` stands for, extra columns, and dates. */
export interface Settled {
  keyNames?: readonly string[];
  extra?: ExtraColumns;
  dateOrder?: DateOrder;
}

/** The options, worked out for one table's columns. */
export interface Selection {
  keyNames: string[];
  keyColumns: number[];
  /** Each of `numbers`, and then the weight. */
  numbers: NumberColumn[];
  /** The `extra` columns. One that this table lacks is −1, or undefined. */
  extraKeys: number[];
  extraNumbers: (NumberColumn | undefined)[];
  tests: Test[];
  derived: Derived;
  /** Undefined where rows have no time, or bring their own. */
  times: TimeParser | undefined;
  timed: boolean;
  timeNeeded: boolean;
  /** The table's columns that are read, and those among them that keys and numbers come from. */
  wanted: number[];
  needed: number[];
}

const columnsOf = (parts: Part[]): number[] => parts.flatMap(({ column }) => (column < 0 ? [] : column));

function findKeys(table: Table, reading: Reading, earlier: Settled): Part[][] {
  const { keys = [], file } = reading.options;
  const asked = keys === 'main' ? [mainColumn(table, reading)] : keys;
  // Sources that are merged must give the same number of columns.
  const keepsOwn = table.whole && (!file || earlier.keyNames?.length === table.whole.length + 1);
  const names = asked !== 'all' ? asked : keepsOwn ? undefined : earlier.keyNames;
  if (names) return names.map((name) => locate(table, name, reading));
  const own = (table.whole ?? [...table.names.keys()]).map((column) => [
    { name: table.names[column], column },
  ]);
  return file ? [...own.filter(([{ name }]) => name !== FILE), locate(table, FILE, reading)] : own;
}

function findTimeColumns(table: Table, taken: number[], needed: boolean, reading: Reading): number[] {
  const { time, lists } = reading.options;
  const named = typeof time === 'string' ? locate(table, time, reading) : undefined;
  if (table.time === 'own' && named && nameOf(named) !== 'time') {
    throw new InputError(
      `packets have their own time, so leave out ${reading.option('time', time)}`,
      'options',
    );
  }
  if (table.time === 'own' || time === false || (lists && !needed)) return [];
  return named ? withZone(table, columnsOf(named)) : findTime(table, taken, needed, reading);
}

/** `zone` goes on from one source to the next, as it knows which of two like hours the stream is in. */
export function select(table: Table, reading: Reading, earlier: Settled, zone?: Zone): Selection {
  const { keys, numbers = [], weight, where = [], time, order = 'input' } = reading.options;
  const keyParts = findKeys(table, reading, earlier);
  const numberParts = [...numbers, ...(weight === undefined ? [] : [weight])].map((name) => {
    const [part, ...more] = locate(table, name, reading);
    if (more.length > 0) throw new InputError(`numbers cannot be joined: ${quote(name)}`, 'options');
    if (part.text) throw new InputError(`a file's name is not a number: ${quote(name)}`, 'options');
    if (part.address || part.path)
      throw new InputError(`an address is not a number: ${quote(name)}`, 'options');
    return part;
  });
  const conditions = where.map((text) => parseCondition(text, reading));
  const tested = conditions.map(({ name }) => locate(table, name, reading));

  const needed = columnsOf([...(keys === 'all' ? [] : keyParts.flat()), ...numberParts]);
  const timeNeeded = Boolean(time) || order !== 'input';
  const timeColumns = findTimeColumns(table, needed, timeNeeded, reading);
  if (timeNeeded && timeColumns.length > 0) noteUnused(table, timeColumns, reading);
  const timesOf = (columns: number[], needed: boolean, zone?: Zone): TimeParser =>
    new TimeParser(columns, table.sample, needed, reading, earlier.dateOrder, table.utc ? undefined : zone);
  if (zone && table.utc)
    reading.note(
      'utc',
      `${reading.name} is a W3C log, whose times are UTC, so ${reading.option('zone')} does not move them`,
    );
  const ownTime = table.time === 'own';
  const extra = findExtra(table, timeColumns, reading, earlier);
  const read = [...keyParts, numberParts, ...tested, ...extra.keys, ...extra.numbers].flat();

  // Finding a column may add one to the table, so the derived ones are numbered last.
  const derived = new Derived(table, reading);
  const tests = conditions.map((condition, at) => {
    const [name, column] = [nameOf(tested[at]), derived.columnOf(tested[at])];
    const isTime = ownTime
      ? name === 'time'
      : withZone(table, columnsOf(tested[at])).join() === timeColumns.join();
    const times = isTime ? undefined : timesOf([column], false, zoneOf(reading));
    const [numbers] = numberColumns([{ name, column }], table, reading);
    return condition.on({ column, numbers, time: (row) => (times ? times.read(row) : row.time) });
  });
  const extraNumbers = extra.numbers.map((parts) => numberColumns(parts, table, reading).at(0));
  if (reading.summary.extra)
    reading.summary.extra.units ??= extraNumbers.map((column) => column?.unit ?? null);
  return {
    keyNames: keyParts.map(nameOf),
    keyColumns: keyParts.map((parts) => derived.columnOf(parts)),
    numbers: numberColumns(numberParts, table, reading),
    extraKeys: extra.keys.map((parts) => (parts.length > 0 ? derived.columnOf(parts) : -1)),
    extraNumbers,
    tests,
    derived,
    times: timeColumns.length > 0 ? timesOf(timeColumns, timeNeeded, zone) : undefined,
    timed: timeColumns.length > 0 || (ownTime && time !== false),
    timeNeeded,
    wanted: [...new Set([...columnsOf(read), ...timeColumns])],
    needed,
  };
}
