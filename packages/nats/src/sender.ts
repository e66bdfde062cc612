import { EarlierRun } from './earlier-run';
import { ACCOUNT_FULL, apiCode } from './faults';
import { recordsPlace, REFUSALS_HEADER } from './layout';
import type { Patience } from './link';
import { columnsOf, decodeBatch, encodeBatch, type Column, type RecordBatch } from './message';
import type { Site } from './provision';
import { extentOf } from './record-stream';
import { Stream } from './stream';

/** Messages that are asked for at once. */
const READS = 8;

/** How far back a stream that forgets message ids early is searched for an earlier run. */
const SEARCH = { messages: 10_000, bytes: 2 ** 26 };

/**
 * Delivers one producer's batches to one partition. A named producer's first batch has the name as its
 * message id, so the server tells whether, and where, a producer of that name has begun before.
 */
export class Sender extends Stream {
  private begun = false;
  private earlier: EarlierRun | undefined;

  constructor(
    private readonly site: Site,
    partition: number,
    patience: Patience,
    private readonly named: boolean,
  ) {
    super(site.link, recordsPlace(site.name, partition), patience);
  }

  async send(batch: RecordBatch): Promise<void> {
    if (this.named && !this.begun && batch.keys.length > 0 && (await this.begin(batch))) return;
    for (const part of (await this.earlier?.renumber(batch)) ?? [batch]) await this.publish(part);
  }

  /** Looks for an earlier run. Returns whether the batch was stored in doing so. */
  private async begin(batch: RecordBatch): Promise<boolean> {
    this.begun = true;
    const info = await this.info();
    const { first, last, bytes } = extentOf(info);
    if (info.config.duplicate_window < Math.round(this.site.settings.retention) * 1e6) {
      const reach = Math.min(SEARCH.messages, Math.ceil(((last - first + 1) * SEARCH.bytes) / (bytes + 1)));
      const stored = this.read(batch.producer, Math.max(first, last - reach + 1), last);
      this.earlier = new EarlierRun(stored, false);
      return false;
    }
    const { duplicate, seq } = await this.publish(batch, batch.producer);
    // Beyond `last` it is this very batch, whose confirmation was lost.
    if (!duplicate || (seq > last && (await this.holds(seq, batch)))) return true;
    const stored = this.read(batch.producer, Math.max(first, seq), Math.max(last, seq));
    this.earlier = new EarlierRun(stored, seq < first);
    return false;
  }

  private publish(batch: RecordBatch, msgID?: string): Promise<{ duplicate: boolean; seq: number }> {
    const { link } = this;
    const bytes = encodeBatch(batch);
    let refusals = 0;
    return this.retry(async () => {
      const headers = link.clients.transport.headers();
      if (refusals > 0) headers.set(REFUSALS_HEADER, String(refusals));
      try {
        return await link.js.publish(this.subject, bytes, { msgID, headers });
      } catch (error) {
        if (apiCode(error) === ACCOUNT_FULL) refusals++;
        throw error;
      }
    });
  }

  private async holds(seq: number, batch: RecordBatch): Promise<boolean> {
    const message = await this.message({ seq });
    return message !== null && Buffer.compare(message.data, encodeBatch(batch)) === 0;
  }

  /** A producer's batches among these messages. */
  private async *read(producer: string, first: number, last: number): AsyncGenerator<RecordBatch> {
    for (let from = first; from <= last; from += READS) {
      const length = Math.min(READS, last - from + 1);
      const reads = Array.from({ length }, (_, at) => this.message({ seq: from + at }));
      for (const message of await Promise.all(reads)) {
        if (!message || !Buffer.from(message.data).includes(`"${producer}"`)) continue;
        const batch = tryDecoding(message.data, columnsOf(this.site.settings));
        if (batch?.producer === producer) yield batch;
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
