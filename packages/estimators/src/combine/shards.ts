import type { Estimate, Query, Time, WindowSpec } from '@scubed/sampler';
import { AS_OF, checkTime, refuse, show, sumOfEstimates, type Windowed } from '@scubed/sampler/internal';

/** Options of `combine`. */
export interface CombineOptions {
  /** The time to answer for, at or after every shard's `now`. Default: the latest of those. */
  time?: Time;
}

/** Time windows of one duration, read as of one common time. The shards are not changed. */
export abstract class Combined<Shard extends Windowed> {
  /** The window that all shards have, with its duration in milliseconds. */
  readonly window: WindowSpec;
  /** @internal */
  protected readonly shards: readonly Shard[];
  private readonly time: number | undefined;

  constructor(shards: readonly Shard[], { time }: CombineOptions) {
    const { window, timeline } = shards[0];
    shards.forEach((shard, at) => {
      if (!shard.timeline.timed) {
        const reason = "the last n items of a whole stream are not the last n of each shard's";
        refuse(`shards[${at}].window`, `a time window, since ${reason}`, shard.window, 'object');
      }
      if (shard.timeline.duration !== timeline.duration) {
        refuse(`shards[${at}].window`, `${show(window)}, as in shards[0]`, shard.window, 'object');
      }
    });
    if (new Set(shards).size < shards.length) throw new RangeError('shards holds one shard twice');
    this.window = window;
    this.shards = shards;
    this.time = time === undefined ? time : checkTime(time);
    this.asOf();
  }

  /** The common time; `undefined` while no shard has seen a time. */
  get now(): number | undefined {
    const times = this.shards.flatMap((shard) => shard.now ?? []);
    return this.time ?? (times.length > 0 ? Math.max(...times) : undefined);
  }

  /** The number of items that all shards have taken in. */
  get seen(): number {
    return this.shards.reduce((sum, shard) => sum + shard.seen, 0);
  }

  /** The number of late items in all shards. */
  get lateItems(): number {
    return this.shards.reduce((sum, shard) => sum + shard.lateItems, 0);
  }

  /** The number of items in all windows, with certain bounds. O(shards · log n). */
  count(query?: Query): Estimate {
    return sumOfEstimates(this.each(query, (shard, common) => shard.count(common)));
  }

  /** @internal Each shard's answer for the common time. */
  protected each<Q extends Query, A>(query: Q | undefined, ask: (shard: Shard, common: Q) => A): A[] {
    const common = this.asOf(query);
    return this.shards.map((shard) => ask(shard, common));
  }

  /** @internal The query that makes each shard answer for the common time. */
  protected asOf<Q extends Query>(query?: Q): Q {
    for (const shard of this.shards) {
      const { now } = shard.view(query);
      if (this.time !== undefined && this.time < now) {
        refuse('time', `at least ${now}, since a shard has already moved on to then`, this.time, 'number');
      }
    }
    return { ...query, [AS_OF]: this.now } as unknown as Q;
  }
}
