/**
 * Workers know a repeated record by its number. But an input that has grown may sort differently, and then its
 * numbers name other records than before. So a producer that is run again compares what it sends with what the
 * server holds. While the two agree, records keep their numbers. From the first difference on, it leaves out
 * each record that the earlier run has, and numbers the others after that run's last.
 */
import { TopicError } from './errors';
import { pickRecords, type RecordBatch } from './message';

/** The most records of one partition that are held for comparing. */
const MOST_UNMATCHED = 2 ** 20;

export class EarlierRun {
  /** The stored batch that is being compared; `undefined` after the last. */
  private current: RecordBatch | undefined;
  private started = false;
  /** The number after the last stored record that was read, and then after the last that was added. */
  private end = 0;
  /** Whether some stored records are gone from the server. */
  private holed = false;
  /** A run that takes its times from a clock never repeats them, so they are then not compared. */
  private clocked = false;
  /** How often each record comes in the rest of the earlier run, once the runs have parted. */
  private unmatched: Map<string, number> | undefined;

  /** `known` says that there was such a run, even if `stored` has nothing of it. */
  constructor(
    private readonly stored: AsyncIterator<RecordBatch>,
    private readonly known: boolean,
  ) {}

  /** What to send in place of the producer's next batch. */
  async renumber(batch: RecordBatch): Promise<RecordBatch[]> {
    if (!this.started) {
      this.started = true;
      await this.advance();
      if (this.known && !this.current) throw refusal(batch, 'the server no longer holds those');
      this.clocked = batch.clocked ?? false;
      if (this.clocked !== (this.current?.clocked ?? this.clocked))
        throw refusal(batch, 'a clock timed the records of one run and not of the other');
    }
    const agreed = this.unmatched ? 0 : await this.compare(batch);
    const { unmatched } = this;
    if (!unmatched) return [batch];
    const fresh: number[] = [];
    for (let at = agreed; at < batch.keys.length; at++) {
      const record = this.textOf(batch, at);
      const left = unmatched.get(record) ?? 0;
      if (left > 0) unmatched.set(record, left - 1);
      else fresh.push(at);
    }
    const first = this.end;
    this.end += fresh.length;
    const repeats = pickRecords(batch, batch.first, [...Array(agreed).keys()]);
    const rest = { ...pickRecords(batch, first, fresh), reached: batch.reached };
    return [repeats, rest].filter(({ keys, reached }) => keys.length > 0 || reached !== undefined);
  }

  /** The number of records at the batch's start that do not differ from the stored ones. */
  private async compare(batch: RecordBatch): Promise<number> {
    for (let at = 0; at < batch.keys.length; at++) {
      while (this.current && batch.first + at >= this.end) await this.advance();
      const { current } = this;
      if (!current) break;
      const place = batch.first + at - current.first;
      if (place < 0) continue;
      if (this.textOf(batch, at) === this.textOf(current, place)) continue;
      await this.gatherRest(batch.first + at);
      return at;
    }
    return batch.keys.length;
  }

  private async gatherRest(number: number): Promise<void> {
    const unmatched = (this.unmatched = new Map<string, number>());
    for (let next = number; this.current; await this.advance()) {
      const { current } = this;
      if (this.holed) throw refusal(current, 'these differ, and the server no longer holds all of those');
      if (this.end - number > MOST_UNMATCHED) throw refusal(current, 'too many of these differ from those');
      for (; next < this.end; next++) {
        const record = this.textOf(current, next - current.first);
        unmatched.set(record, (unmatched.get(record) ?? 0) + 1);
      }
    }
  }

  /** Goes to the next stored batch that has records which a worker would count. */
  private async advance(): Promise<void> {
    do this.current = (await this.stored.next()).value as RecordBatch | undefined;
    while (this.current && this.current.first + this.current.keys.length <= this.end);
    if (!this.current) return;
    this.holed ||= this.current.first > this.end;
    this.end = this.current.first + this.current.keys.length;
  }

  private textOf({ keys, times, weights, values }: RecordBatch, at: number): string {
    return `${this.clocked ? '' : times[at]} ${weights?.[at]} ${values?.[at]} ${typeof keys[at]} ${keys[at]}`;
  }
}

function refusal({ producer }: RecordBatch, cause: string): TopicError {
  return new TopicError(
    'refused',
    `records were sent under the id "${producer}" (--id) before; ${cause}, so some would be lost and ` +
      'others counted twice. Send only what is new, under a new id',
  );
}
