import type { RecordBatch } from './batch';
import { findTime, locate, mainColumn } from './columns';
import { InputError } from './input-error';
import { quote, type Reading } from './reading';
import type { RowSink, Table } from './table';
import type { DateOrder } from './values/dates';
import { NumberParser } from './values/number-parser';
import { TimeParser } from './values/time-parser';

/** Joins cells as a CSV row, so that no two combinations give one key. */
function joinKey(cells: string[], columns: number[], count: number): string {
  let key = '';
  for (let part = 0; part < columns.length; part++) {
    const cell = columns[part] < count ? cells[columns[part]] : '';
    key += (part > 0 ? ',' : '') + (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  }
  return key;
}

/** The next batch is given room for as many rows as the last, and these. */
const SPARE_ROWS = 64;

function doubled(column: Float64Array): Float64Array {
  const larger = new Float64Array(2 * column.length);
  larger.set(column);
  return larger;
}

/** Takes the asked columns from one source's rows, and gathers them into batches. */
export class BatchBuilder implements RowSink {
  readonly keyNames: string[];
  readonly wanted: number[] | 'all';
  readonly timeColumns: number[];
  readonly times: TimeParser;
  /** Rows gathered since the last `take`. */
  length = 0;

  private readonly keyColumns: number[][];
  private readonly numberColumns: number[];
  private readonly numbers: NumberParser;
  private readonly timeNeeded: boolean;
  private readonly timed: boolean;
  /** The fewest fields that hold every column needed. */
  private readonly fewest: number;
  private readonly minds: { empty: boolean; skip: boolean };
  private keys: string[][];
  private lists: string[][] | undefined;
  /** Reused for every batch: times, places, and then each of the numbers. */
  private numeric: Float64Array[];
  private lastTime = NaN;

  /** `earlier` carries over what the first source settled: the names that `all` stands for, and dates. */
  constructor(
    private readonly table: Table,
    private readonly reading: Reading,
    earlier: { keyNames?: readonly string[]; dateOrder?: DateOrder },
  ) {
    const { keys = [], numbers = [], time, lists, order = 'input', emptyKeys } = reading.options;
    const find = (name: string): number[] => locate(table, name, reading);
    const whole = (table.whole ?? table.names.map((_, column) => column)).map((column) => [column]);
    if (keys === 'main') this.keyColumns = [[mainColumn(table, reading)]];
    else if (keys !== 'all') this.keyColumns = keys.map(find);
    else this.keyColumns = earlier.keyNames && !table.whole ? earlier.keyNames.map(find) : whole;
    this.keyNames = this.keyColumns.map((columns) => columns.map((column) => table.names[column]).join('+'));
    this.numberColumns = numbers.map((name) => {
      const columns = find(name);
      if (columns.length > 1) throw new InputError(`numbers cannot be joined: ${quote(name)}`, 'options');
      return columns[0];
    });

    const values = [...(keys === 'all' ? [] : this.keyColumns.flat()), ...this.numberColumns];
    const ownTime = table.time === 'own' && time !== false;
    if (ownTime && typeof time === 'string' && table.names[find(time)[0]] !== 'time') {
      throw new InputError(
        `packets have their own time, so leave out ${reading.option('time', time)}`,
        'options',
      );
    }
    this.timeNeeded = Boolean(time) || order !== 'input';
    if (table.time === 'own' || time === false || (lists && !this.timeNeeded)) this.timeColumns = [];
    else
      this.timeColumns =
        typeof time === 'string' ? find(time) : findTime(table, values, this.timeNeeded, reading);
    this.timed = ownTime || this.timeColumns.length > 0;

    const { sample } = table;
    const times = this.timeColumns.length > 0 ? sample.map((row) => this.timeText(row, row.length)) : [];
    const cells = sample.flatMap((row) => this.numberColumns.map((column) => row[column] ?? ''));
    this.times = new TimeParser(times, this.timeNeeded, reading, earlier.dateOrder);
    this.numbers = new NumberParser(cells, table.semicolons === true, reading);
    this.wanted = lists ? 'all' : [...new Set([...this.keyColumns.flat(), ...values, ...this.timeColumns])];
    this.fewest = Math.max(-1, ...values, ...(this.timeNeeded ? this.timeColumns : [])) + 1;
    this.minds = { empty: keys !== 'all', skip: emptyKeys === 'skip' };
    this.keys = this.keyColumns.map(() => []);
    this.lists = lists ? [] : undefined;
    this.numeric = Array.from({ length: 2 + numbers.length }, () => new Float64Array(1024));
  }

  isOptional(column: number): boolean {
    const isValue = this.keyColumns.flat().includes(column) || this.numberColumns.includes(column);
    return !isValue && !this.timeNeeded;
  }

  row(cells: string[], count: number, line: number, ownTime?: number): void {
    const { length, keyColumns, numberColumns, reading } = this;
    if (count < this.fewest) return reading.broken(line, `the row ends before column ${this.fewest}`);

    let time = ownTime ?? NaN;
    if (this.timeColumns.length > 0) time = this.times.parse(this.timeText(cells, count), line);
    if (!Number.isNaN(time)) this.lastTime = time;
    else if (this.timeNeeded) {
      if (ownTime !== undefined) return reading.broken(line, 'the packet has no time');
      return reading.broken(line, `${quote(this.timeText(cells, count))} is not a time`);
    }

    if (length === this.numeric[0].length) this.numeric = this.numeric.map(doubled);
    const { numeric } = this;
    for (let at = 0; at < numberColumns.length; at++) {
      const column = numberColumns[at];
      const value = (numeric[2 + at][length] = this.numbers.parse(cells[column], line));
      if (!Number.isFinite(value)) {
        return reading.broken(
          line,
          `${quote(cells[column])} in column ${this.table.names[column]} is not a number`,
        );
      }
    }

    for (let at = 0; at < keyColumns.length; at++) {
      const columns = keyColumns[at];
      const key =
        columns.length > 1 ? joinKey(cells, columns, count) : columns[0] < count ? cells[columns[0]] : '';
      if (key === '' && this.minds.empty && !this.keepsEmpty(at, line)) return;
      this.keys[at][length] = key;
    }
    this.lists?.push(this.list(cells, count));
    numeric[0][length] = this.lastTime;
    numeric[1][length] = reading.base + line;
    this.length++;
  }

  /** The rows gathered since the last call. */
  take(): RecordBatch {
    const { length, keys, lists } = this;
    const [times, places, ...numbers] = this.numeric.map((column) => column.slice(0, length));
    for (const column of keys) column.length = length;
    this.keys = keys.map(() => new Array<string>(length + SPARE_ROWS));
    this.lists &&= [];
    this.length = 0;
    this.reading.summary.records += length;
    // A time that is only shown may be unreadable. Such rows take the nearest time, if there is one.
    const first = this.timed ? times.findIndex((time) => !Number.isNaN(time)) : -1;
    return {
      length,
      keys,
      numbers,
      lists,
      places,
      times: first < 0 ? undefined : times.fill(times[first], 0, first),
    };
  }

  private keepsEmpty(key: number, line: number): boolean {
    const { reading } = this;
    const problem = `column ${this.keyNames[key]} is empty`;
    if (this.minds.skip) {
      reading.broken(line, problem);
      return false;
    }
    reading.note(
      'empty',
      `${reading.describe(reading.base + line)}: ${problem}; empty values count as one key`,
    );
    this.minds.empty = false;
    return true;
  }

  private timeText(cells: string[], count: number): string {
    const columns = this.timeColumns;
    if (columns.length === 1) return columns[0] < count ? cells[columns[0]] : '';
    return columns.map((column) => (column < count ? cells[column] : '')).join(' ');
  }

  private list(cells: string[], count: number): string[] {
    return cells.filter(
      (cell, column) => column < count && cell !== '' && !this.timeColumns.includes(column),
    );
  }
}
