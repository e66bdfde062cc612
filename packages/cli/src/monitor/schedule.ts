import type { RecordBatch } from '@scubed/readers';
import type { Span } from '../options/values';
import type { Moment } from './analysis';

function slice(batch: RecordBatch, from: number, to: number): RecordBatch {
  if (to - from === batch.length) return batch;
  return {
    length: to - from,
    keys: batch.keys.map((column) => column.slice(from, to)),
    numbers: batch.numbers.map((column) => column.subarray(from, to)),
    lists: batch.lists?.slice(from, to),
    times: batch.times?.subarray(from, to),
    places: batch.places.subarray(from, to),
  };
}

/**
 * Decides when to report: at multiples of `every`, in items or in the stream's own time. A report at time T
 * covers the rows up to and including T, so it is due when a later row comes.
 */
export class Schedule implements Moment {
  seen: number;
  /** The greatest time of any row or report. */
  time: number | undefined;

  /** The next report's time, as a multiple of `every`. */
  private due: number | undefined;
  private newestRow: number;
  private reportedAt = -1;

  constructor(
    private readonly window: Span,
    private readonly every: Span,
    private readonly start: Moment = { seen: 0, time: undefined },
  ) {
    ({ seen: this.seen, time: this.time } = start);
    this.newestRow = this.time ?? -Infinity;
    if ('duration' in every && this.time !== undefined) this.due = Math.ceil(this.time / every.duration);
  }

  /** Whether rows have come since the last report. */
  get unreported(): boolean {
    return this.seen > 0 && this.seen !== this.reportedAt;
  }

  /** Hands a batch to `add` in pieces, and yields between them wherever a report is due. */
  *cut(batch: RecordBatch, add: (piece: RecordBatch) => void): Generator<Moment> {
    const { every, window } = this;
    const { length, times = [] } = batch;
    for (let from = 0, to = 0; from < length; from = to) {
      if ('items' in every) {
        to = Math.min(length, from + every.items - (this.seen % every.items));
        this.pass(slice(batch, from, to), add);
        if (this.seen % every.items === 0) yield this.moment();
        continue;
      }
      const step = every.duration;
      const due = (this.due ??= Math.floor(times[0] / step) + 1);
      while (to < length && times[to] <= due * step) to++;
      if (to > from) this.pass(slice(batch, from, to), add);
      if (to === length) return;
      // A resumed stream may stand just where its last run reported.
      const repeats = this.time === due * step && this.seen === this.start.seen;
      this.time = due * step;
      // Once the window can change no more, one report stands for the whole idle gap.
      const settled = 'items' in window || this.time - this.newestRow >= window.duration;
      this.due = Math.max(due + 1, settled ? Math.ceil(times[to] / step) : -Infinity);
      if (!repeats) yield this.moment();
    }
  }

  /** The present, which then counts as reported. */
  moment(): Moment {
    this.reportedAt = this.seen;
    return { seen: this.seen, time: this.time };
  }

  private pass(piece: RecordBatch, add: (piece: RecordBatch) => void): void {
    add(piece);
    this.seen += piece.length;
    const { times } = piece;
    if (!times) return;
    let newest = this.newestRow;
    for (let row = 0; row < times.length; row++) if (times[row] > newest) newest = times[row];
    this.newestRow = newest;
    this.time = Math.max(newest, this.time ?? newest);
  }
}
