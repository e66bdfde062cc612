import { EarlierRun } from './earlier-run';
import { ACCOUNT_FULL, apiCode } from './faults';
import { recordsPlace, REFUSALS_HEADER, type Place } from './layout';
import type { Patience } from './link';
import { columnsOf, decodeBatch, encodeBatch, type Column, type RecordBatch } from './message';
import type { Site } from './provision';
import { extentOf } from './record-stream';

/** Messages that are asked for at once. */
const READS = 8;

/** How far back a stream that forgets message ids early is searched for an earlier run. */
const SEARCH = { messages: 10_000, bytes: 2 ** 26 };

/**
 * Delivers one producer's batches to one partition. A named producer's first batch has the name as its
 * message id, so the server tells whether, and where, a producer of that name has begun before.
 */
export class Sender {
  private readonly place: Place;
  private begun = false;
  private earlier: EarlierRun | undefined;

  constructor(
    private readonly site: Site,
    partition: number,
    private readonly patience: Patience,
    private readonly named: boolean,
  ) {
    this.place = recordsPlace(site.name, partition);
  }

  async send(batch: RecordBatch): Promise<void> {
    if (this.named && !this.begun && batch.keys.length > 0 && (await this.begin(batch))) return;
    for (const part of (await this.earlier?.renumber(batch)) ?? [batch]) await this.publish(part);
  }

  /** Looks for an earlier run. Returns whether the batch was stored in doing so. */
  private async begin(batch: RecordBatch): Promise<boolean> {
    const { link, settings } = this.site;
    this.begun = true;
    const info = await link.retry(() => link.streamInfo(this.place.stream), this.patience);
    const { first, last, bytes } = extentOf(info);
    if (info.config.duplicate_window < Math.round(settings.retention) * 1e6) {
      const reach = Math.min(SEARCH.messages, Math.ceil(((last - first + 1) * SEARCH.bytes) / (bytes + 1)));
      const stored = this.read(batch.producer, Math.max(first, last - reach + 1), last);
      this.earlier = new EarlierRun(stored, false);
      return false;
    }
    const { duplicate, seq } = await this.publish(batch, batch.producer);
    // Beyond `last` it is this very batch, whose confirmation was lost.
    if (!duplicate || (seq > last && (await this.holds(seq, batch)))) return true;
    this.earlier = new EarlierRun(
      this.read(batch.producer, Math.max(first, seq), Math.max(last, seq)),
      seq < first,
    );
    return false;
  }

  private publish(batch: RecordBatch, msgID?: string): Promise<{ duplicate: boolean; seq: number }> {
    const { link } = this.site;
    const bytes = encodeBatch(batch);
    let refusals = 0;
    return link.retry(async () => {
      const headers = link.clients.transport.headers();
      if (refusals > 0) headers.set(REFUSALS_HEADER, String(refusals));
      try {
        return await link.js.publish(this.place.subject, bytes, { msgID, headers });
      } catch (error) {
        if (apiCode(error) === ACCOUNT_FULL) refusals++;
        throw error;
      }
    }, this.patience);
  }

  private async holds(seq: number, batch: RecordBatch): Promise<boolean> {
    const bytes = await this.get(seq);
    return bytes !== undefined && Buffer.compare(bytes, encodeBatch(batch)) === 0;
  }

  private async get(seq: number): Promise<Uint8Array | undefined> {
    const { link } = this.site;
    const request = link.retry(
      () => link.manager.streams.getMessage(this.place.stream, { seq }),
      this.patience,
    );
    return (await request)?.data;
  }

  /** A producer's batches among these messages. */
  private async *read(producer: string, first: number, last: number): AsyncGenerator<RecordBatch> {
    for (let from = first; from <= last; from += READS) {
      const length = Math.min(READS, last - from + 1);
      for (const bytes of await Promise.all(Array.from({ length }, (_, at) => this.get(from + at)))) {
        const batch =
          bytes &&
          Buffer.from(bytes).includes(`"${producer}"`) &&
          tryDecoding(bytes, columnsOf(this.site.settings));
        if (batch && batch.producer === producer) yield batch;
      }
    }
  }
}

/** Workers skip a malformed message, so it is no part of any run. */
function tryDecoding(bytes: Uint8Array, columns: Column[]): RecordBatch | undefined {
  try {
    return decodeBatch(bytes, columns);
  } catch {
    return undefined;
  }
}
