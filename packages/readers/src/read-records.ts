import { pick, type PackedBatch, type RecordBatch } from './batch';
import { locateAll, type ByteSource } from './bytes/source';
import { eachContent, type Content } from './bytes/unpack';
import { InputError } from './input-error';
import { keyForm } from './key-column';
import { checkLogOptions } from './detect/logs';
import { openTable } from './detect/open-table';
import { repeated } from './logs/repeats';
import type { ReadOptions, ReadSummary, Source } from './options';
import { clockWatcher } from './order/going-back';
import { inOrder } from './order/in-order';
import type { PackedKeys } from './packed-keys';
import { Reading, type SourceLabel } from './reading';
import type { Row } from './row';
import { BatchBuilder } from './select/batch-builder';
import { select, type Settled } from './select/selection';
import { parseCondition } from './select/where';
import { orderShown, type DateOrder } from './values/dates';
import { zoneOf } from './values/local-time';

/** Each batch costs every later stage something, so rows that are in no hurry wait for more. */
const BATCH = { chunks: 4, rows: 12_000 };

/** Batches of records, to be iterated once. */
export interface RecordReader<Keys = string[]> extends AsyncIterable<RecordBatch<Keys>> {
  /** The names of the key columns, known by the first batch. */
  readonly keyNames: readonly string[];
  /** Kept up to date while reading. */
  readonly summary: Readonly<ReadSummary>;
  /** One of a batch's `places` in words, such as `access.log, line 12`. */
  describe(place: number): string;
  /** @internal The sources begun so far. */
  readonly sources: readonly SourceLabel[];
}

/** A column for each name that the caller wrote out, so that `keys[0]` is known to be there. */
type Columns<Names, Column> = Names extends 'main' | readonly [string, ...string[]]
  ? [Column, ...(Names extends readonly [string, ...infer Rest] ? Columns<Rest, Column> : Column[])]
  : Column[];

interface ReaderOf<Keys, Numbers> extends RecordReader {
  [Symbol.asyncIterator](): AsyncIterator<
    RecordBatch & { keys: Columns<Keys, string[]>; numbers: Columns<Numbers, Float64Array> }
  >;
}

/** Reads a file ahead to the first date that shows whether the day or the month comes first. */
async function findDateOrder(source: ByteSource, options: ReadOptions): Promise<DateOrder | undefined> {
  const quiet = new Reading({ ...options, strict: false, onNote: undefined });
  let order: DateOrder | undefined;
  let last = '';
  const chunks = eachContent([source], quiet, async function* (content) {
    const table = await openTable(content, quiet);
    const { wanted, times } = select(table, quiet, {});
    const [column] = times?.columns ?? [0];
    const look = (row: Row): void => {
      const text = column < row.count ? row.text(column) : last;
      if (order || text.slice(0, 10) === last) return;
      last = text.slice(0, 10);
      const shown = orderShown(text);
      if (shown !== 'either') order = shown;
    };
    yield* table.read(wanted, { row: look, pass: look });
  });
  while (!order && !(await chunks.next()).done);
  await chunks.return(undefined);
  return order;
}

/** The content as the `resume` option hands it back. */
async function resumed(content: Content, reading: Reading): Promise<Content> {
  const { base, options } = reading;
  if (!options.resume) return content;
  const { chunks, counted } = await options.resume({ base, chunks: content.chunks });
  reading.counted = counted;
  return { ...content, chunks };
}

function nothingUsable({ summary, firstBroken, whyUnmatched, name }: Reading, sources: number): InputError {
  const where = sources === 1 ? name : 'the input';
  if (firstBroken)
    return new InputError(`no row can be used: ${summary.broken} broken, first ${firstBroken}`);
  if (summary.unmatched > 0) return new InputError(`${where} has only rows ${whyUnmatched}`);
  if (summary.withoutIp > 0)
    return new InputError(`none of the ${summary.withoutIp} frames in ${where} has IP`);
  return new InputError(`${where} has no rows`, 'empty');
}

/** Takes out the rows that only move time on, and gives the keys their final form. */
async function* finish<Keys>(
  batches: AsyncIterable<PackedBatch>,
  { summary }: Reading,
  form: (keys: PackedKeys, at: number) => Keys,
): AsyncGenerator<RecordBatch<Keys>> {
  let reached: number | undefined;
  for await (const batch of batches) {
    const { times, places } = batch;
    if (!times || summary.filtered + summary.unmatched === 0) {
      yield { ...batch, keys: batch.keys.map(form) };
      continue;
    }
    const kept = new Uint32Array(batch.length);
    const only = (count: number, reached: number): RecordBatch<Keys> => {
      const picked = pick(batch, kept.subarray(0, count));
      return { ...picked, keys: picked.keys.map(form), reached };
    };
    // The stream's time starts at its first row, kept or not.
    if (reached === undefined && places[0] < 0) yield only(0, times[0]);
    let count = 0;
    reached ??= times[0];
    for (let row = 0; row < batch.length; row++) {
      if (places[row] > 0) kept[count++] = row;
      if (times[row] > reached) reached = times[row];
    }
    yield only(count, reached);
  }
}

/**
 * Reads tables, logs, JSON, edge lists and captures, packed or not, one source after another. Iterating
 * throws an `InputError` for input that cannot be read, or that has no usable row.
 *
 * Costs time linear in the input and constant memory. `order: 'sort'` costs O(n log n), and temporary disk
 * space for the chosen columns.
 */
export function readRecords<
  const Keys extends ReadOptions['keys'] = undefined,
  const Numbers extends ReadOptions['numbers'] = undefined,
>(
  sources: Source | readonly Source[],
  options: ReadOptions & { keys?: Keys; numbers?: Numbers } = {},
): ReaderOf<Keys, Numbers> {
  return readRecordsAs(keyForm(options), sources, options) as ReaderOf<Keys, Numbers>;
}

/**
 * `readRecords`, with each column of keys in the form that the caller makes of it. Readers that share `settled`
 * give the same columns.
 */
export function readRecordsAs<Keys>(
  form: (keys: PackedKeys, at: number) => Keys,
  sources: Source | readonly Source[],
  options: ReadOptions,
  settled: Settled = {},
): RecordReader<Keys> {
  const reading = new Reading(options);
  const { order = 'input', where = [] } = options;
  checkLogOptions(reading);
  const zone = zoneOf(reading, options.after);
  const watchClocks = clockWatcher(reading);
  for (const condition of where) parseCondition(condition, reading);
  if (order !== 'input' && options.time === false) {
    throw new RangeError(`order '${order}' needs times; got time: false`);
  }

  async function* readSource(content: Content, source: ByteSource): AsyncGenerator<PackedBatch> {
    const table = await openTable(await resumed(content, reading), reading);
    if (table.names.length === 0) return;
    const selection = select(table, reading, settled, zone);
    const builder = new BatchBuilder(table, selection, reading);
    const { times } = selection;
    settled.keyNames ??= selection.keyNames;
    if (times?.inDoubt && source.size !== undefined) times.order = await findDateOrder(source, options);
    const take = (): Iterable<PackedBatch> => {
      const batch = builder.take();
      if (times?.zoneless && !table.utc) watchClocks(batch);
      return repeated(batch, reading);
    };
    try {
      const chunks = table.read(options.lists ? 'all' : selection.wanted, builder);
      for (let count = 1, done = false; !done; count++) {
        done = (await chunks.next()).done === true;
        const due = done || source.live || count % BATCH.chunks === 0;
        if (builder.length >= (due ? 1 : BATCH.rows)) yield* take();
      }
    } catch (error) {
      // The good rows before a fault still count.
      if (builder.length > 0) yield* take();
      throw error;
    }
    settled.dateOrder = times?.order ?? settled.dateOrder;
  }

  async function* readAll(): AsyncGenerator<PackedBatch> {
    const located = await locateAll(sources);
    yield* eachContent(located, reading, readSource);
    const { records, filtered, unmatched, broken } = reading.summary;
    // A filter may well match nothing.
    const sifted = filtered > 0 || (options.pattern !== undefined && unmatched > 0 && broken === 0);
    if (records === 0 && !sifted && !reading.resumed) throw nothingUsable(reading, located.length);
    if (unmatched > 0) {
      const rows = `${unmatched.toLocaleString('en-US')} row${unmatched > 1 ? 's' : ''}`;
      reading.note('all unmatched', `left out ${rows} ${reading.whyUnmatched}`);
    }
  }

  const batches = finish(inOrder(readAll(), reading), reading, form);
  return {
    get keyNames(): readonly string[] {
      return settled.keyNames ?? [];
    },
    summary: reading.summary,
    sources: reading.sources,
    describe: (place) => reading.describe(place),
    [Symbol.asyncIterator]: () => batches,
  };
}
