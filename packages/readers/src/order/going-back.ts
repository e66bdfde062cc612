import type { PackedBatch } from '../batch';
import { sourceOf, type Reading } from '../reading';
import { describeStep } from './spans';

/** Within one source, a step back shorter than this, or after fewer rows, may be mere disorder. */
const LEAST_STEP = 600_000;
const FEWEST_ROWS = 5;

/**
 * Rows that are taken as they come may still be rotated logs, newest first. Says so when a source starts before
 * the one ahead of it, or when a rising stream falls far below all its times, as it does after `cat`.
 */
export async function* noteGoingBack(
  batches: AsyncIterable<PackedBatch>,
  reading: Reading,
): AsyncGenerator<PackedBatch> {
  let source = -1;
  let [start, earliest, newest, last, rows] = [NaN, NaN, NaN, NaN, 0];

  function note(place: number, time: number): void {
    reading.note(
      'going back',
      `${reading.describe(place)} is ${describeStep(newest, time, 'older than rows before it')}, so ` +
        `the rows read last are not the latest; name files oldest first, or use ${reading.option('order', 'sort')}`,
    );
  }

  function look(times: Float64Array, places: Float64Array): void {
    if (sourceOf(places[0]) !== source) {
      if (times[0] < start) note(places[0], times[0]);
      source = sourceOf(places[0]);
      start = earliest = newest = last = times[0];
      rows = 0;
    }
    let top = newest;
    for (let row = 0; row < times.length; row++) {
      const time = times[row];
      if (time > top) top = time;
      if (time >= earliest) continue;
      const span = (newest = top) - earliest;
      const rising = rows + row >= FEWEST_ROWS && (row > 0 ? times[row - 1] : last) - earliest >= span / 2;
      if (rising && earliest - time > Math.max(span, LEAST_STEP)) note(places[row], time);
      earliest = time;
    }
    [newest, last] = [top, times[times.length - 1]];
    rows += times.length;
  }

  for await (const batch of batches) {
    if (batch.times) look(batch.times, batch.places);
    yield batch;
  }
}

/** Rows that are up to half an hour apart step back by this much when the clocks do. */
const ABOUT_AN_HOUR = { least: 1_800_000, most: 3_660_000 };

/** Watches times for the hour that comes twice. Times that go back in other ways too are just shuffled. */
export function clockWatcher(reading: Reading): (batch: PackedBatch) => void {
  let last = -Infinity;
  let watching = reading.options.zone === undefined;
  return ({ times = [], places }) => {
    for (let row = 0; watching && row < times.length; last = times[row++]) {
      const step = last - times[row];
      if (step < ABOUT_AN_HOUR.least) continue;
      watching = false;
      if (step > ABOUT_AN_HOUR.most) return;
      reading.note(
        'clocks',
        `${reading.describe(places[row])} is ${describeStep(last, times[row], 'before the row above')}; ` +
          `if the clocks went back, name their zone, as in ${reading.option('zone', 'Europe/Berlin')}`,
      );
    }
  };
}
