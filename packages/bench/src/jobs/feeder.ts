import type { Contender } from '../contenders';
import type { Stream } from '../streams/stream';

type Target = { add(...values: unknown[]): void; addMany(items: unknown): void };

/** Feeds a stream to a contender, round and round, with times that keep growing. */
export class Feeder {
  private at = 0;
  private offset = 0;

  constructor(
    private readonly contender: Contender,
    private readonly stream: Stream,
    private readonly timed = false,
    /** Whether to call `addMany`. */
    private readonly batched = false,
  ) {}

  feed(count: number): void {
    const { length } = this.stream.times;
    for (let left = Math.round(count); left > 0;) {
      const end = Math.min(length, this.at + left);
      run(this.contender.target as Target, this.stream, this.at, end, this.timed, this.batched, this.offset);
      left -= end - this.at;
      this.at = end % length;
      if (end === length) this.offset += length;
    }
  }
}

/** One plain loop for each shape of call, as a user would write it. */
function run(
  target: Target,
  stream: Stream,
  from: number,
  to: number,
  timed: boolean,
  batched: boolean,
  offset: number,
): void {
  const { first, second, times } = stream;
  if (batched) target.addMany((first as Int32Array).subarray(from, to));
  else if (second && timed)
    for (let at = from; at < to; at++) target.add(first[at], second[at], times[at] + offset);
  else if (second) for (let at = from; at < to; at++) target.add(first[at], second[at]);
  else if (timed) for (let at = from; at < to; at++) target.add(first[at], times[at] + offset);
  else for (let at = from; at < to; at++) target.add(first[at]);
}
