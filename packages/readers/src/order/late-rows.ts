import { pick, type TimedBatch } from '../batch';
import { InputError } from '../input-error';
import { sourceOf, type Reading } from '../reading';
import { describeStep } from './spans';
import { isAscending } from './time-order';

/** Counts the rows that are still behind an earlier one, and applies the policy to them. */
export async function* screenLate(
  batches: AsyncIterable<TimedBatch>,
  reading: Reading,
): AsyncGenerator<TimedBatch> {
  const { summary, options } = reading;
  const { after = -Infinity, late } = options;
  let now = after;
  /** The greatest time in this input. Lateness against `after` alone is no fault of a file's order. */
  let newest = -Infinity;

  function onLate(time: number, place: number): void {
    const stops = late === 'throw' || (late === undefined && !summary.live && time < newest);
    if (summary.late++ > 0 && !stops) return;
    const problem = `${reading.describe(place)} is ${describeStep(now, time, 'late')}`;
    if (!stops) return reading.note('late', problem);
    throw new InputError(
      `${problem}; ${sourceOf(place) > 0 ? 'name files oldest first, or ' : ''}use ${reading.option('order', 'sort')} to order the input first, or ` +
        `${reading.option('late', 'clamp')} or ${reading.option('late', 'drop')} to go on`,
      'late-row',
    );
  }

  for await (const batch of batches) {
    const { times, places } = batch;
    if (isAscending(times, now)) {
      now = newest = times[times.length - 1];
      yield batch;
      continue;
    }
    const onTime: number[] = [];
    times.forEach((time, row) => {
      // A row that is left out counts for nothing, so it cannot be late.
      if (time < now && places[row] > 0) onLate(time, places[row]);
      else onTime.push(row);
      now = Math.max(now, time);
      newest = Math.max(newest, time);
    });
    if (late !== 'drop') yield batch;
    else if (onTime.length > 0) yield pick(batch, Uint32Array.from(onTime));
  }
}
