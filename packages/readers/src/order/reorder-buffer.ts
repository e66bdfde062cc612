import { textSize, type TimedBatch } from '../batch';
import { isAscending, sortBatches } from './time-order';

/** A row may be overtaken by this many rows, or this many characters of keys, whichever is less. */
export const HELD_ROWS = 65_536;
const HELD_CHARACTERS = 2 ** 22;

/** A sorted queue is cut into this many batches. */
const PIECES = 64;

/**
 * Mends mild disorder. Batches that are in order only wait in a queue. Once one is not, the queue grows to
 * twice its size, is sorted, and lets the older half go, so that sorting costs little for each row.
 */
export async function* reorder(
  batches: AsyncIterable<TimedBatch>,
  source: { live: boolean },
  heldRows = HELD_ROWS,
): AsyncGenerator<TimedBatch> {
  const queue: TimedBatch[] = [];
  let rows = 0;
  let characters = 0;
  let inOrder = true;

  const fullness = (rows: number, characters: number): number =>
    Math.max(rows / heldRows, characters / HELD_CHARACTERS);

  function hold(batch: TimedBatch): void {
    queue.push(batch);
    rows += batch.length;
    characters += textSize(batch);
  }

  /** Lets the oldest rows go, as long as those that stay fill the buffer `share` times. */
  function* release(share: number): Generator<TimedBatch> {
    if (!inOrder) {
      const unsorted = queue.splice(0);
      rows = characters = 0;
      for (const batch of sortBatches(unsorted, PIECES)) hold(batch);
      inOrder = true;
    }
    while (queue.length > 0 && fullness(rows - queue[0].length, characters - textSize(queue[0])) >= share) {
      const [oldest] = queue.splice(0, 1);
      rows -= oldest.length;
      characters -= textSize(oldest);
      yield oldest;
    }
  }

  for await (const batch of batches) {
    if (source.live) {
      yield* release(0);
      yield batch;
      continue;
    }
    inOrder &&= isAscending(batch.times, queue.at(-1)?.times.at(-1) ?? -Infinity);
    hold(batch);
    if (inOrder || fullness(rows, characters) >= 2) yield* release(1);
  }
  yield* release(0);
}
