import type { PackedBatch } from '../batch';
import { KeyPacker } from '../packed-keys';
import { quote, type Reading } from '../reading';
import { MISSING, type Row } from '../row';
import type { RowSink, Table } from '../table';
import { EMPTY } from '../values/words';
import type { Selection } from './selection';

/** The most that the estimators take, so that their sums stay finite. */
const MAX_WEIGHT = 1e290;

function doubled(column: Float64Array): Float64Array {
  const larger = new Float64Array(2 * column.length);
  larger.set(column);
  return larger;
}

/** Takes the asked columns from one source's rows, and gathers them into batches. */
export class BatchBuilder implements RowSink {
  /** Rows gathered since the last `take`, with those that only move time on. */
  length = 0;

  private passed = 0;
  /** The fewest fields that hold every column needed, and every column read. */
  private readonly fewest: number;
  private readonly width: number;
  private readonly weightAt: number;
  private readonly packers: KeyPacker[];
  /** This row's keys as words. */
  private readonly words: Float64Array;
  private readonly log: boolean;
  private readonly unset: boolean;
  private mindsEmpty: boolean;
  private lists: string[][] | undefined;
  /** Reused for every batch. */
  private times: Float64Array = new Float64Array(1024);
  private places: Float64Array = new Float64Array(1024);
  private numbers: Float64Array[];
  private lastTime = NaN;

  constructor(
    private readonly table: Table,
    private readonly selection: Selection,
    private readonly reading: Reading,
  ) {
    const { keys, lists, weight } = reading.options;
    const { keyColumns, numbers, needed, wanted, times, timeNeeded } = selection;
    this.fewest = Math.max(-1, ...needed, ...((timeNeeded && times?.columns) || [])) + 1;
    this.width = wanted.reduce((width, column) => Math.max(width, column + 1), 0);
    this.weightAt = weight === undefined ? -1 : numbers.length - 1;
    this.packers = keyColumns.map(() => new KeyPacker());
    this.words = new Float64Array(keyColumns.length);
    this.log = table.log === true;
    this.unset = table.unset === true && keys !== 'all';
    this.mindsEmpty = keys !== 'all';
    this.lists = lists ? [] : undefined;
    this.numbers = numbers.map(() => new Float64Array(1024));
  }

  row(row: Row): void {
    if (this.isNew(row)) this.add(row);
    row.release();
  }

  pass(row: Row, why: string): void {
    if (this.isNew(row)) {
      this.readTime(row);
      this.leaveOut(row, why);
    }
    row.release();
  }

  /** The rows gathered since the last call. */
  take(): PackedBatch {
    const { length, lists } = this;
    const times = this.times.slice(0, length);
    const numbers = this.numbers.map((column) => column.slice(0, length));
    this.reading.summary.records += length - this.passed;
    this.lists &&= [];
    this.length = this.passed = 0;
    // A time that is only shown may be unreadable. Such rows take the nearest time, if there is one.
    const first = this.selection.timed ? times.findIndex((time) => !Number.isNaN(time)) : -1;
    return {
      length,
      keys: this.packers.map((packer) => packer.take()),
      weights: this.weightAt < 0 ? undefined : numbers.pop(),
      numbers,
      lists,
      places: this.places.slice(0, length),
      times: first < 0 ? undefined : times.fill(times[first], 0, first),
    };
  }

  private isNew(row: Row): boolean {
    const { counted } = this.reading;
    if (counted === undefined || !counted(row.line, NaN)) return true;
    if (row.count >= this.fewest) this.readTime(row);
    if (!counted(row.line, row.time)) return true;
    this.reading.resumed = true;
    return false;
  }

  private add(row: Row): void {
    const { selection, reading } = this;
    const { keyColumns, tests } = selection;
    if (row.count < this.width) {
      if (row.count < this.fewest)
        return reading.broken(row.line, `the row ends before column ${this.fewest}`);
      row.widen(this.width);
      row.starts.fill(MISSING, row.count, this.width);
    }
    const list = this.lists && this.list(row);
    this.readTime(row);
    selection.derived.fill(row);
    for (let at = 0; at < tests.length; at++) if (!tests[at](row)) return this.leaveOut(row);
    if (this.length === this.times.length) this.lengthen();
    if (!this.readKeys(row) || !this.readNumbers(row)) return;
    if (selection.timeNeeded && Number.isNaN(row.time)) {
      return reading.broken(row.line, selection.times?.problem(row) ?? 'the packet has no time');
    }
    for (let at = 0; at < keyColumns.length; at++)
      this.packers[at].addCell(row, keyColumns[at], this.words[at]);
    if (list) this.lists?.push(list);
    this.times[this.length] = this.lastTime;
    this.places[this.length++] = reading.base + row.line;
  }

  private readTime(row: Row): void {
    const { times } = this.selection;
    if (times !== undefined) row.time = times.read(row);
    if (!Number.isNaN(row.time)) this.lastTime = row.time;
  }

  /** Counts a row that fails a test, or is of another kind for the reason given, and keeps only its time. */
  private leaveOut(row: Row, why?: string): void {
    const { reading } = this;
    if (why === undefined) reading.summary.filtered++;
    else reading.unmatched(row.line, why);
    if (!this.selection.timed || Number.isNaN(row.time)) return;
    if (this.length === this.times.length) this.lengthen();
    for (const packer of this.packers) packer.addWord(EMPTY);
    this.lists?.push([]);
    this.passed++;
    this.times[this.length] = row.time;
    this.places[this.length++] = -(reading.base + row.line);
  }

  private lacks(row: Row, column: number): boolean {
    return row.starts[column] === MISSING || (this.unset && row.isDash(column));
  }

  /** Like `readNumbers`, it deals with a row that is of no use, and then returns false. */
  private readKeys(row: Row): boolean {
    const { keyColumns } = this.selection;
    let empty = -1;
    for (let at = keyColumns.length - 1; at >= 0; at--) {
      const word = this.lacks(row, keyColumns[at]) ? EMPTY : row.word(keyColumns[at]);
      this.words[at] = word;
      if (word === EMPTY) empty = at;
    }
    return empty < 0 || this.keepsEmpty(row, empty);
  }

  private keepsEmpty(row: Row, key: number): boolean {
    const { reading, table } = this;
    const { keyColumns, keyNames, needed } = this.selection;
    const skips = reading.options.emptyKeys === 'skip' && this.mindsEmpty;
    if (this.log) {
      // With one key of several, the row still counts for that one.
      const lacking = keyColumns.filter((column) => this.lacks(row, column)).length;
      if (lacking >= (skips ? 1 : keyColumns.length)) {
        this.leaveOut(row, `without ${keyNames[key]}`);
        return false;
      }
    }
    const missing = this.log ? undefined : needed.find((column) => row.starts[column] === MISSING);
    if (missing === undefined && !this.mindsEmpty) return true;
    const problem =
      missing === undefined ? `column ${keyNames[key]} is empty` : `no field ${table.names[missing]}`;
    if (skips || missing !== undefined) {
      reading.broken(row.line, problem);
      return false;
    }
    reading.note(
      'empty',
      `${reading.describe(reading.base + row.line)}: ${problem}; empty values count as one key`,
    );
    this.mindsEmpty = false;
    return true;
  }

  private readNumbers(row: Row): boolean {
    const { numbers } = this.selection;
    for (let at = 0; at < numbers.length; at++) {
      const value = numbers[at].read(row);
      this.numbers[at][this.length] = value;
      const isWeight = at === this.weightAt;
      if (Number.isFinite(value) && !(isWeight && (value < 0 || value > MAX_WEIGHT))) continue;
      const { name, column } = numbers[at];
      const missing = row.starts[column] === MISSING;
      if (this.log && (missing || (!isWeight && row.isDash(column)))) this.leaveOut(row, `without ${name}`);
      else if (missing) this.reading.broken(row.line, `no field ${name}`);
      else {
        const range = value < 0 ? 'is a negative weight' : 'is too great a weight';
        const fault = Number.isFinite(value) ? range : 'is not a number';
        this.reading.broken(row.line, `${quote(row.text(column))} in column ${name} ${fault}`);
      }
      return false;
    }
    return true;
  }

  private list(row: Row): string[] {
    const list: string[] = [];
    for (let column = 0; column < row.count; column++) {
      if (row.ends[column] <= row.starts[column] || this.selection.times?.columns.includes(column)) continue;
      // Lists may wait to be ordered, and must not keep their blocks alive.
      list.push(row.bytes.toString('utf8', row.starts[column], row.ends[column]));
    }
    return list;
  }

  private lengthen(): void {
    this.times = doubled(this.times);
    this.places = doubled(this.places);
    this.numbers = this.numbers.map(doubled);
  }
}
