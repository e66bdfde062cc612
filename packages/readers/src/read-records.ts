import type { RecordBatch, TimedBatch } from './batch';
import { BatchBuilder } from './batch-builder';
import { locateAll, type ByteSource } from './bytes/source';
import { eachContent, type Content } from './bytes/unpack';
import { InputError } from './input-error';
import { openTable } from './open-table';
import type { ReadOptions, ReadSummary, Source } from './options';
import { screenLate } from './order/late-rows';
import { reorder } from './order/reorder-buffer';
import { sortByTime } from './order/spilling-sort';
import { Reading } from './reading';
import { orderShown, type DateOrder } from './values/dates';

/** Batches of records, to be iterated once. */
export interface RecordReader extends AsyncIterable<RecordBatch> {
  /** The names of the key columns, known by the first batch. */
  readonly keyNames: readonly string[];
  /** Kept up to date while reading. */
  readonly summary: Readonly<ReadSummary>;
  /** One of a batch's `places` in words, such as `access.log, line 12`. */
  describe(place: number): string;
}

/** Reads a file ahead to the first date that shows whether the day or the month comes first. */
async function findDateOrder(
  source: ByteSource,
  options: ReadOptions,
  column: number,
): Promise<DateOrder | undefined> {
  const quiet = new Reading({ ...options, strict: false, onNote: undefined });
  let order: DateOrder | undefined;
  let last = '';
  const sink = {
    isOptional: (): boolean => true,
    row(cells: string[], count: number): void {
      const date = column < count ? cells[column].slice(0, 10) : last;
      if (order || date === last) return;
      last = date;
      const shown = orderShown(cells[column]);
      if (shown !== 'either') order = shown;
    },
  };
  const chunks = eachContent([source], quiet, async function* (content) {
    const table = await openTable(content, quiet);
    const { wanted } = new BatchBuilder(table, quiet, {});
    yield* table.read(wanted, sink);
  });
  while (!order && !(await chunks.next()).done);
  await chunks.return(undefined);
  return order;
}

function nothingUsable({ summary, firstBroken, name }: Reading, sources: number): InputError {
  const where = sources === 1 ? name : 'the input';
  if (firstBroken)
    return new InputError(`no row can be used: ${summary.broken} broken, first ${firstBroken}`);
  if (summary.withoutIp > 0)
    return new InputError(`none of the ${summary.withoutIp} frames in ${where} has IP`);
  return new InputError(`${where} has no rows`, 'empty');
}

/**
 * Reads tables, logs, JSON, edge lists and captures, gzipped or not, one source after another. Iterating
 * throws an `InputError` for input that cannot be read, or that has no usable row.
 *
 * Costs time linear in the input and constant memory. `order: 'sort'` costs O(n log n), and temporary disk
 * space for the chosen columns.
 */
export function readRecords(sources: Source | readonly Source[], options: ReadOptions = {}): RecordReader {
  const reading = new Reading(options);
  const { order = 'input' } = options;
  if (order !== 'input' && options.time === false) {
    throw new RangeError(`order '${order}' needs times; got time: false`);
  }
  const settled: { keyNames?: string[]; dateOrder?: DateOrder } = {};

  async function* readSource(content: Content, source: ByteSource): AsyncGenerator<RecordBatch> {
    const table = await openTable(content, reading);
    if (table.names.length === 0) return;
    const builder = new BatchBuilder(table, reading, settled);
    const { times } = builder;
    settled.keyNames ??= builder.keyNames;
    if (times.inDoubt && source.size !== undefined) {
      times.order = await findDateOrder(source, options, builder.timeColumns[0]);
    }
    try {
      const chunks = table.read(builder.wanted, builder);
      while (!(await chunks.next()).done) if (builder.length > 0) yield builder.take();
    } catch (error) {
      // The good rows before a fault still count.
      if (builder.length > 0) yield builder.take();
      throw error;
    }
    settled.dateOrder = times.order;
  }

  async function* readAll(): AsyncGenerator<RecordBatch> {
    const located = await locateAll(sources);
    yield* eachContent(located, reading, readSource);
    if (reading.summary.records === 0) throw nothingUsable(reading, located.length);
  }

  // Any order but the input's demands a time of every row.
  const timed = (): AsyncIterable<TimedBatch> => readAll() as AsyncIterable<TimedBatch>;
  const batches =
    order === 'input'
      ? readAll()
      : screenLate(order === 'sort' ? sortByTime(timed()) : reorder(timed(), reading.summary), reading);
  return {
    get keyNames(): string[] {
      return settled.keyNames ?? [];
    },
    summary: reading.summary,
    describe: (place) => reading.describe(place),
    [Symbol.asyncIterator]: () => batches,
  };
}
