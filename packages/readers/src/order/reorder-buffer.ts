import { concatenate, pick, timeOrder, type TimedBatch } from '../batch';

/** A row may be overtaken by this many rows, or this many characters of input, whichever is less. */
export const HELD_ROWS = 65_536;
export const HELD_CHARACTERS = 12 * 2 ** 20;

/** Copies the strings of rows that outstay their neighbours, so that none keeps a whole chunk alive. */
function detach({ keys, lists }: TimedBatch, rows: number[]): void {
  for (const column of lists ? [...keys, lists] : keys) {
    const copies = structuredClone(rows.map((row) => column[row]));
    rows.forEach((row, at) => (column[row] = copies[at]));
  }
}

/**
 * Mends mild disorder. Batches that are in order only wait in a queue. Once one is not, the queue grows to
 * twice its size, is sorted, and lets the older half go, so that sorting costs little for each row.
 */
export async function* reorder(
  batches: AsyncIterable<TimedBatch>,
  source: { live: boolean },
  heldRows = HELD_ROWS,
): AsyncGenerator<TimedBatch> {
  let queue: TimedBatch[] = [];
  let rows = 0;
  let weight = 0;
  let newest = -Infinity;
  let inOrder = true;
  /** The batch that the last sort kept back. */
  let kept: TimedBatch | undefined;

  const fullness = (rows: number, weight: number): number =>
    Math.max(rows / heldRows, weight / HELD_CHARACTERS);

  function* release(share: number): Generator<TimedBatch> {
    const all = concatenate(queue);
    const order = timeOrder(all);
    const cut = Math.floor(all.length * share);
    const staying = order.slice(cut);
    const veterans = queue[0] === kept ? kept.length : 0;
    detach(
      all,
      staying.filter((row) => row < veterans),
    );
    kept = pick(all, staying);
    queue = kept.length > 0 ? [kept] : [];
    [rows, weight, inOrder] = [kept.length, kept.weight, true];
    if (cut > 0) yield pick(all, order.slice(0, cut));
  }

  function* drain(): Generator<TimedBatch> {
    if (!inOrder) yield* release(1);
    yield* queue.splice(0);
    rows = weight = 0;
  }

  for await (const batch of batches) {
    if (source.live) {
      yield* drain();
      yield batch;
      continue;
    }
    const { times } = batch;
    for (let row = 0; row < times.length; row++) {
      if (times[row] < newest) inOrder = false;
      else newest = times[row];
    }
    queue.push(batch);
    rows += batch.length;
    weight += batch.weight;
    while (inOrder && fullness(rows - queue[0].length, weight - queue[0].weight) >= 1) {
      const [oldest] = queue.splice(0, 1);
      rows -= oldest.length;
      weight -= oldest.weight;
      yield oldest;
    }
    if (!inOrder && fullness(rows, weight) >= 2) yield* release(1 - 1 / fullness(rows, weight));
  }
  yield* drain();
}
