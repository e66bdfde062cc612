import type { PackedBatch } from '../batch';
import type { Kernel } from '../kernel/kernel';
import type { Gathering } from '../kernel/plans';
import { KeyPacker } from '../packed-keys';
import { quote, type Reading } from '../reading';
import { doubled, MISSING, type Row } from '../row';
import type { RowSink, Table } from '../table';
import { EMPTY } from '../words';
import { gatheringOf } from './gathering';
import type { Selection } from './selection';

/** The most that the estimators take, so that their sums stay finite. */
const MAX_WEIGHT = 1e290;

/** Turns lines that count from `base` into places, and returns how many are negative. */
function placeRows(lines: Float64Array, base: number, places: Float64Array): number {
  let negative = 0;
  for (let row = 0; row < lines.length; row++) {
    places[row] = lines[row] + Math.sign(lines[row]) * base;
    negative += Number(lines[row] < 0);
  }
  return negative;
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
  private readonly unset: string | undefined;
  private mindsEmpty: boolean;
  private lists: string[][] | undefined;
  /** Reused for every batch. */
  private times: Float64Array = new Float64Array(1024);
  private places: Float64Array = new Float64Array(1024);
  private numbers: Float64Array[];
  private lastTime = NaN;
  /** Whether the lines that an earlier run may have counted are behind. */
  private caughtUp = false;
  /** What the kernel gathers, or null if it cannot. That is asked anew for each batch, since rows settle forms. */
  private wish: Gathering | null | undefined;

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
    this.packers = [...keyColumns, ...selection.extraKeys].map(() => new KeyPacker());
    this.words = new Float64Array(keyColumns.length);
    this.log = table.log === true;
    this.unset = keys === 'all' ? undefined : table.markers?.any;
    this.mindsEmpty = keys !== 'all';
    this.lists = lists ? [] : undefined;
    this.numbers = [...numbers, ...selection.extraNumbers].map(() => new Float64Array(1024));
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

  gathering(): Gathering | undefined {
    const { times } = this.selection;
    if (!this.caughtUp || (times && !times.clock)) return undefined;
    if (this.wish === undefined) this.wish = gatheringOf(this.selection, this.unset) ?? null;
    if (this.wish && this.wish.clock !== times?.clock) this.wish = { ...this.wish, clock: times?.clock };
    return this.wish ?? undefined;
  }

  gathered(kernel: Kernel, line: number, count: number): void {
    const { packers, length, reading } = this;
    const parser = this.selection.times;
    const lines = kernel.numbers(1);
    reading.counted?.(line + count, NaN);
    while (length + lines.length > this.times.length) this.lengthen();
    const { times, places } = this;
    times.set(kernel.numbers(0), length);
    packers.forEach((packer, at) => packer.addAll(kernel.keys(2 + at)));
    this.numbers.forEach((column, at) => column.set(kernel.numbers(2 + packers.length + at), length));
    const passed = placeRows(lines, reading.base + line, places.subarray(length));
    this.length += lines.length;
    this.passed += passed;
    reading.summary.filtered += count - lines.length + passed;
    if (parser?.moves)
      for (let row = length; row < this.length; row++) times[row] = parser.settle(times[row]);
    if (lines.length > 0) this.lastTime = times[this.length - 1];
  }

  /** The rows gathered since the last call. */
  take(): PackedBatch {
    const { length, lists } = this;
    const times = this.times.slice(0, length);
    const numbers = this.numbers.map((column) => column.slice(0, length));
    this.reading.summary.records += length - this.passed;
    this.lists &&= [];
    this.wish ??= undefined;
    this.length = this.passed = 0;
    // A time that is only shown may be unreadable. Such rows take the nearest time, if there is one.
    const first = this.selection.timed ? times.findIndex((time) => !Number.isNaN(time)) : -1;
    return {
      length,
      keys: this.packers.map((packer) => packer.take()),
      weights: this.weightAt < 0 ? undefined : numbers.splice(this.weightAt, 1)[0],
      numbers,
      lists,
      places: this.places.slice(0, length),
      times: first < 0 ? undefined : times.fill(times[first], 0, first),
    };
  }

  private isNew(row: Row): boolean {
    const { counted } = this.reading;
    if (counted === undefined || !counted(row.line, NaN)) return (this.caughtUp = true);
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
    this.addExtra(row);
    if (list) this.lists?.push(list);
    this.times[this.length] = this.lastTime;
    this.places[this.length++] = reading.base + row.line;
  }

  private addExtra(row: Row): void {
    const { keyColumns, numbers, extraKeys, extraNumbers } = this.selection;
    for (let at = 0; at < extraKeys.length; at++) {
      const column = extraKeys[at];
      const word = column < 0 ? EMPTY : row.word(column);
      this.packers[keyColumns.length + at].addCell(row, column, word);
    }
    for (let at = 0; at < extraNumbers.length; at++)
      this.numbers[numbers.length + at][this.length] = extraNumbers[at]?.read(row) ?? NaN;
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
    return row.starts[column] === MISSING || row.holds(column, this.unset);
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
    reading.note('empty', `${reading.at(row.line)}: ${problem}; empty values count as one key`);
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
      const marked = numbers[at].isMarker(row);
      if (marked && isWeight) {
        this.numbers[at][this.length] = 0;
        continue;
      }
      const absent = marked || (this.log && missing);
      if (absent && this.reading.options.gaps) continue;
      if (absent) this.leaveOut(row, `without ${name}`);
      else if (missing) this.reading.broken(row.line, `no field ${name}`);
      else {
        const range = value < 0 ? 'is a negative weight' : 'is too great a weight';
        const fault = Number.isFinite(value) ? range : numbers[at].problem(row);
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
