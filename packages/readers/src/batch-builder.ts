import type { WeighedBatch } from './batch';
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

/** Takes the asked columns from one source's rows, and gathers them into batches. */
export class BatchBuilder implements RowSink {
  readonly keyNames: string[];
  readonly wanted: number[] | 'all';
  readonly timeColumns: number[];
  readonly times: TimeParser;
  readonly timeNeeded: boolean;

  private readonly keyColumns: number[][];
  private readonly numberColumns: number[];
  private readonly numbers: NumberParser;
  private readonly timed: boolean;
  /** The fewest fields that hold every column needed. */
  private readonly fewest: number;
  private readonly minds: { empty: boolean; skip: boolean };
  private readonly values: number[] = [];
  private batch: WeighedBatch;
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
    if (ownTime && typeof time === 'string') find(time);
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
    this.batch = this.emptyBatch();
  }

  isOptional(column: number): boolean {
    const isValue = this.keyColumns.flat().includes(column) || this.numberColumns.includes(column);
    return !isValue && !this.timeNeeded;
  }

  row(cells: string[], count: number, line: number, ownTime?: number): void {
    const { batch, keyColumns, numberColumns, reading, values } = this;
    if (count < this.fewest) return reading.broken(line, `the row ends before column ${this.fewest}`);

    let time = ownTime ?? NaN;
    if (this.timeColumns.length > 0) time = this.times.parse(this.timeText(cells, count), line);
    if (!Number.isNaN(time)) this.lastTime = time;
    else if (this.timeNeeded) {
      if (ownTime !== undefined) return reading.broken(line, 'the packet has no time');
      return reading.broken(line, `${quote(this.timeText(cells, count))} is not a time`);
    }

    for (let at = 0; at < numberColumns.length; at++) {
      const column = numberColumns[at];
      values[at] = this.numbers.parse(cells[column], line);
      if (!Number.isFinite(values[at])) {
        return reading.broken(
          line,
          `${quote(cells[column])} in column ${this.table.names[column]} is not a number`,
        );
      }
    }

    const { length } = batch;
    for (let at = 0; at < keyColumns.length; at++) {
      const columns = keyColumns[at];
      const key =
        columns.length > 1 ? joinKey(cells, columns, count) : columns[0] < count ? cells[columns[0]] : '';
      if (key === '' && this.minds.empty && !this.keepsEmpty(at, line)) return;
      batch.keys[at][length] = key;
    }
    for (let at = 0; at < numberColumns.length; at++) batch.numbers[at].push(values[at]);
    batch.lists?.push(this.list(cells, count));
    batch.times?.push(this.lastTime);
    batch.places.push(reading.base + line);
    batch.length++;
  }

  /** The rows gathered since the last call. */
  take(weight: number): WeighedBatch {
    const { batch } = this;
    this.batch = this.emptyBatch();
    for (const column of batch.keys) column.length = batch.length;
    // A time that is only shown may be unreadable. Such rows take the nearest time, if there is one.
    const { times } = batch;
    if (times && Number.isNaN(times[0])) {
      const first = times.findIndex((time) => !Number.isNaN(time));
      batch.times = first < 0 ? undefined : times.fill(times[first], 0, first);
    }
    batch.weight = weight;
    this.reading.summary.records += batch.length;
    return batch;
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

  private emptyBatch(): WeighedBatch {
    return {
      length: 0,
      keys: this.keyColumns.map(() => []),
      numbers: this.numberColumns.map(() => []),
      lists: this.wanted === 'all' ? [] : undefined,
      times: this.timed ? [] : undefined,
      places: [],
      weight: 0,
    };
  }
}
