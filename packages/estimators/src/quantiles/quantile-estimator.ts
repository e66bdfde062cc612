import type { Batch, Estimate, Query, Time, WindowOptions } from '@scubed/sampler';
import {
  lengthOf,
  optionalTime,
  timeAt,
  Windowed,
  type State,
  type StateReader,
  type View,
} from '@scubed/sampler/internal';
import type { Distribution } from './distribution';
import { checkValue, checkValues, type QuantileOptions, type Quantiles } from './quantiles';
import { Scale, type Layout } from './scale';
import { Series } from './series';

/** A window that counts values in bins. Each value has a stamp: its time, or in a count window its position. */
export abstract class BinnedWindow extends Windowed {
  /** The greatest relative error that counting in bins may cause. */
  readonly accuracy: number;
  /** @internal */
  protected readonly layout: Layout;
  /** @internal */
  protected taken = 0;
  /** @internal All values. A grouped window only counts them here, each as a 0. */
  protected series: Series;

  constructor(options: QuantileOptions) {
    super(options);
    const scale = new Scale(options.accuracy);
    this.accuracy = scale.accuracy;
    const { exactUpTo = 1024 } = options;
    this.layout = { scale, length: lengthOf(this.window), timed: this.timeline.timed, exactUpTo };
    this.series = new Series(this.layout);
  }

  get seen(): number {
    return this.taken;
  }

  /** @internal */
  countIn(view: View): Estimate {
    return this.series.count(this.stamped(view));
  }

  /** @internal Checks the time and lets one value in. Returns its stamp, or NaN if it is dropped as late. */
  protected admit(time: Time | undefined): number {
    if (!this.layout.timed) {
      optionalTime(time);
      return this.taken++;
    }
    if (!this.timeline.admit(time)) return NaN;
    this.taken++;
    return this.timeline.now;
  }

  /** @internal A query's view in stamps. */
  protected stamped(view: View): View {
    return this.layout.timed ? view : { ...view, now: this.taken - 1, span: this.layout.length };
  }

  /** @internal */
  protected override options(): State {
    return { ...super.options(), accuracy: this.accuracy, exactUpTo: this.layout.exactUpTo };
  }

  /** @internal */
  protected expire(now: number): void {
    this.series.expire(now);
  }

  /** @internal */
  protected clear(): void {
    this.taken = 0;
    this.series = new Series(this.layout);
  }
}

/** What `QuantileEstimator` and its exact twin have in common. */
export abstract class QuantileWindow extends BinnedWindow implements Quantiles {
  get retained(): number {
    return this.series.retained;
  }

  /** Takes in any finite number. O(1) amortised. */
  add(value: number, time?: Time): void {
    const checked = checkValue(value);
    const stamp = this.admit(time);
    if (!Number.isNaN(stamp)) this.series.add(checked, stamp);
  }

  /** Takes in many numbers, with a time for each or one for all. O(1) amortised a number. */
  addMany(values: Batch<number>, times?: Batch<Time> | Time): void {
    const list = checkValues(values);
    const checked = this.timeline.checkTimes(times, list.length);
    for (let at = 0; at < list.length; at++) this.add(list[at], timeAt(checked, at));
  }

  quantile(level: number, query?: Query): Estimate | undefined {
    return this.distributionIn(this.view(query)).quantile(level);
  }

  share(limit: number, query?: Query): Estimate | undefined {
    return this.distributionIn(this.view(query)).share(limit);
  }

  mean(query?: Query): Estimate | undefined {
    return this.distributionIn(this.view(query)).mean();
  }

  /** @internal */
  distributionIn(view: View): Distribution {
    return this.series.read(this.stamped(view));
  }

  /** @internal */
  load(state: StateReader): void {
    this.taken = state.whole('seen');
    this.series.load(state);
  }

  /** @internal */
  protected save(): State {
    return { seen: this.taken, ...this.series.save() };
  }
}

/**
 * Percentiles of the numbers in a sliding window, with bounds that always hold.
 *
 * Values stay exact if the window holds at most 1024 as they come. A fuller one counts them in bins that are
 * `accuracy` wide, for each of some 30 spans of the window. Latencies take about 30 kB. A query costs O(retained).
 */
export class QuantileEstimator extends QuantileWindow {
  readonly kind = 'quantiles';
}

/** The exact twin of `QuantileEstimator`. It stores the whole window, and a query sorts it. */
export class ExactQuantiles extends QuantileWindow {
  readonly kind = 'exact-quantiles';

  constructor(options: WindowOptions) {
    super({ ...options, exactUpTo: Infinity });
  }
}
