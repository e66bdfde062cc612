import { InputError } from '../input-error';
import { quote, type Reading } from '../reading';
import type { Row } from '../row';
import type { Table } from '../table';
import type { DateOrder } from '../values/dates';
import { NumberParser } from '../values/number-parser';
import { TimeParser } from '../values/time-parser';
import { findTime, locate, mainColumn, type Part } from './columns';
import { Derived } from './derived';
import { parseCondition, type Test } from './where';

/** What the first source settles for the rest: the names that `all` stands for, and dates. */
export interface Settled {
  keyNames?: readonly string[];
  dateOrder?: DateOrder;
}

export interface NumberColumn {
  name: string;
  column: number;
  /** NaN if the cell is no number. */
  read(row: Row): number;
}

/** The options, worked out for one table's columns. */
export interface Selection {
  keyNames: string[];
  keyColumns: number[];
  /** Each of `numbers`, and then the weight. */
  numbers: NumberColumn[];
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

const BYTES = /bytes|size|len(?:gth)?$/i;

const nameOf = (parts: Part[]): string => parts.map(({ name }) => name).join('+');
const columnsOf = (parts: Part[]): number[] => parts.map(({ column }) => column);

function findKeys(table: Table, reading: Reading, earlier: Settled): Part[][] {
  const { keys = [] } = reading.options;
  const asked = keys === 'main' ? [mainColumn(table, reading)] : keys;
  const names = asked !== 'all' ? asked : table.whole ? undefined : earlier.keyNames;
  if (names) return names.map((name) => locate(table, name, reading));
  return (table.whole ?? [...table.names.keys()]).map((column) => [{ name: table.names[column], column }]);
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
  return named ? columnsOf(named) : findTime(table, taken, needed, reading);
}

/** Reads these columns as numbers, with the one decimal mark that they show together. */
function numberColumns(parts: Part[], table: Table, reading: Reading): NumberColumn[] {
  const cells = table.sample.flatMap((row) => parts.map(({ column }) => row[column] ?? ''));
  const parser = new NumberParser(cells, table.semicolons === true, reading);
  return parts.map(({ name, column }) => ({
    name,
    column,
    read:
      table.log && BYTES.test(name)
        ? (row): number => (row.isDash(column) ? 0 : parser.read(row, column))
        : (row): number => parser.read(row, column),
  }));
}

export function select(table: Table, reading: Reading, earlier: Settled): Selection {
  const { keys, numbers = [], weight, where = [], time, order = 'input' } = reading.options;
  const keyParts = findKeys(table, reading, earlier);
  const numberParts = [...numbers, ...(weight === undefined ? [] : [weight])].map((name) => {
    const [part, ...more] = locate(table, name, reading);
    if (more.length > 0) throw new InputError(`numbers cannot be joined: ${quote(name)}`, 'options');
    if (part.address) throw new InputError(`an address is not a number: ${quote(name)}`, 'options');
    return part;
  });
  const conditions = where.map((text) => parseCondition(text, reading));
  const tested = conditions.map(({ name }) => locate(table, name, reading));

  const needed = columnsOf([...(keys === 'all' ? [] : keyParts.flat()), ...numberParts]);
  const timeNeeded = Boolean(time) || order !== 'input';
  const timeColumns = findTimeColumns(table, needed, timeNeeded, reading);
  const timesOf = (columns: number[], needed: boolean): TimeParser =>
    new TimeParser(columns, table.sample, needed, reading, earlier.dateOrder);
  const ownTime = table.time === 'own';

  // Finding a column may add one to the table, so the derived ones are numbered last.
  const derived = new Derived(table.names.length, table.unset === true, reading);
  const tests = conditions.map((condition, at) => {
    const [name, column] = [nameOf(tested[at]), derived.columnOf(tested[at])];
    const isTime = ownTime ? name === 'time' : columnsOf(tested[at]).join() === timeColumns.join();
    const times = isTime ? undefined : timesOf([column], false);
    const [{ read }] = numberColumns([{ name, column }], table, reading);
    return condition.on({ column, number: read, time: (row) => (times ? times.read(row) : row.time) });
  });
  return {
    keyNames: keyParts.map(nameOf),
    keyColumns: keyParts.map((parts) => derived.columnOf(parts)),
    numbers: numberColumns(numberParts, table, reading),
    tests,
    derived,
    times: timeColumns.length > 0 ? timesOf(timeColumns, timeNeeded) : undefined,
    timed: timeColumns.length > 0 || (ownTime && time !== false),
    timeNeeded,
    wanted: [...new Set([...columnsOf([...keyParts, numberParts, ...tested].flat()), ...timeColumns])],
    needed,
  };
}
