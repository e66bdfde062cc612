import type { Estimate } from '@scubed/sampler';
import {
  exactly,
  isActive,
  sumOfEstimates,
  type State,
  type StateReader,
  type View,
} from '@scubed/sampler/internal';
import { Distribution } from './distribution';
import { OpenSpan } from './open-span';
import { RawValues } from './raw-values';
import type { Layout } from './scale';
import { join, loadHistogram, toHistogram, toSpan, trimmed, type Histogram, type Span } from './span';

/** A busy window keeps from this many of its newest values raw to twice as many, and bins the rest at once. */
const FEWEST_RAW = 128;
/** At an accuracy of 1%, spans may take this many bytes. With the raw values and the open span, that is 30 kB. */
const SPAN_BYTES = 18_500;
/** What V8 takes for a span beside its packed counts. */
const SPAN_OVERHEAD = 230;
/** However large they are, this many spans are kept. */
const FEWEST_SPANS = 16;
/** A span's share of the whole window matters this many times as much as its share of a `last` that it cuts. */
const WHOLE_WINDOW = 10;
/** A value that a merge would misplace costs this many others, since 1% of a window can make its p99. */
const UNEVEN = 100;

/**
 * The values of one stream or group, without clock or validation. The newest are raw. Older ones are counted in
 * histograms, one for each span of the window, so only the span that a window's start cuts is in doubt.
 */
export class Series {
  /** The stamp of the newest value. */
  last = -Infinity;
  private readonly raw = new RawValues();
  private open: OpenSpan | undefined;
  /** Oldest first. */
  private spans: Span[] = [];
  /** The number of values in `spans` and `open`. */
  private binned = 0;
  /** Nothing expires before this stamp does. */
  private oldest = -Infinity;

  constructor(private readonly layout: Layout) {}

  /** The number of values held, of which some in the oldest span may have expired. */
  get size(): number {
    return this.raw.length + this.binned;
  }

  get retained(): number {
    const entries = this.histograms(this.spans).map(
      ({ bins, listed }) => bins.keys.length + listed.keys.length,
    );
    return entries.reduce((a, b) => a + b, this.raw.length);
  }

  add(value: number, stamp: number): void {
    if (stamp - this.oldest >= this.layout.length) this.expire(stamp);
    if (this.raw.length >= 2 * FEWEST_RAW) this.binIfBusy();
    this.raw.push(value, stamp);
    this.last = stamp;
  }

  expire(now: number): void {
    const { spans, raw } = this;
    const { length } = this.layout;
    while (spans.length > 0 && now - spans[0].last >= length) this.binned -= spans.splice(0, 1)[0].count;
    if (this.open && now - this.open.last >= length) [this.open, this.binned] = [undefined, 0];
    while (raw.length > 0 && now - raw.at(0) >= length) raw.drop(1);
    this.oldest = (spans.at(0) ?? this.open)?.last ?? (raw.length > 0 ? raw.at(0) : now);
  }

  count(view: View): Estimate {
    const spans = this.open ? [...this.spans, this.open] : this.spans;
    const parts = spans.map((span) => this.inside(span, view));
    return sumOfEstimates([exactly(this.raw.length - this.raw.firstIn(view)), ...parts]);
  }

  read(view: View): Distribution {
    const distribution = new Distribution(this.raw.values(this.raw.firstIn(view)));
    const histograms = this.histograms(this.spans.filter(({ last }) => isActive(last, view)));
    const whole = histograms.filter(({ first }) => isActive(first, view));
    const cut = histograms.filter(({ first, last }) => !isActive(first, view) && isActive(last, view));
    for (const histogram of whole.length > 0 ? [...cut, whole.reduce(join)] : cut) {
      distribution.addHistogram(histogram, this.inside(histogram, view), this.layout.scale);
    }
    return distribution;
  }

  save(): State {
    const open = this.open ? [this.open.save()] : [];
    const values = this.raw.values();
    return { values, stamps: values.map((_, at) => this.raw.at(at)), spans: this.spans, open };
  }

  load(state: StateReader): void {
    const values = state.doubles('values');
    const stamps = state.doubles('stamps', values.length);
    state.expect(values.every(Number.isFinite), 'values');
    values.forEach((value, at) => this.raw.push(value, stamps[at]));
    this.last = stamps.at(-1) ?? -Infinity;
    this.spans = state.parts('spans').map(loadHistogram).map(toSpan);
    for (const open of state.parts('open')) this.open = OpenSpan.load(this.layout, open);
    this.binned = this.spans.reduce((sum, { count }) => sum + count, this.open?.count ?? 0);
  }

  /** How many of a span's values are in the window. The estimate takes them to have come at an even pace. */
  private inside({ first, last, count }: Pick<Span, 'first' | 'last' | 'count'>, view: View): Estimate {
    let [low, high] = [1, count - 1];
    const start = view.now - view.span;
    if (!isActive(last, view)) low = high = 0;
    else if (isActive(first, view)) low = high = count;
    // No two values share a position.
    else if (!this.layout.timed)
      [low, high] = [Math.max(1, count - 1 - start + first), Math.min(high, last - start)];
    const even = low === high ? low : Math.round((count * (last - start)) / (last - first));
    return { value: Math.max(low, Math.min(even, high)), low, high, exact: low === high };
  }

  /** Some of the spans, and the open one. */
  private histograms(spans: Span[]): Histogram[] {
    return [...spans.map(toHistogram), ...(this.open ? [this.open.histogram()] : [])];
  }

  private binIfBusy(): void {
    const { raw, layout, size } = this;
    // The oldest span may have all but left, and must not keep a small window from being exact.
    if (size - ((this.spans.at(0) ?? this.open)?.count ?? 0) < layout.exactUpTo) return;
    const count = raw.length - FEWEST_RAW;
    for (let at = 0; at < count;) {
      this.open ??= new OpenSpan(layout, raw.at(at), size);
      at = this.open.take(raw, at, count);
      if (at < count) this.close(this.open);
    }
    this.binned += count;
    raw.drop(count);
  }

  private close(open: OpenSpan): void {
    const { spans } = this;
    const { scale } = this.layout;
    spans.push(toSpan(trimmed(open.histogram(), scale)));
    this.open = undefined;
    const budget = SPAN_BYTES * Math.max(1, 0.01 / scale.accuracy);
    const bytes = (): number => spans.reduce((sum, { packed }) => sum + SPAN_OVERHEAD + 2 * packed.length, 0);
    while (spans.length > FEWEST_SPANS && bytes() > budget) {
      const at = this.cheapestPair();
      spans.splice(at, 2, toSpan(trimmed(join(toHistogram(spans[at]), toHistogram(spans[at + 1])), scale)));
    }
  }

  /**
   * The first of the two neighbours that lose least by becoming one span. A span that a window cuts does harm by
   * its size against the values after it. That keeps spans short near the present, and at the end of a burst.
   */
  private cheapestPair(): number {
    const { spans, size } = this;
    let [cheapest, least] = [0, Infinity];
    for (let at = spans.length - 2, newer = this.raw.length; at >= 0; newer += spans[at-- + 1].count) {
      const [older, next] = [spans[at], spans[at + 1]];
      const count = older.count + next.count;
      const length = next.last - older.first;
      const cost =
        (count + UNEVEN * misplaced(older, next)) / newer +
        WHOLE_WINDOW * Math.max(count / size, length / this.layout.length);
      if (cost < least) [cheapest, least] = [at, cost];
    }
    return cheapest;
  }
}

/** Roughly how many values of two spans are put at the wrong time if they are taken for one even stream. */
function misplaced(older: Span, newer: Span): number {
  const timeShare = (newer.first - older.first) / (newer.last - older.first);
  const byPace = Math.abs(older.count - (older.count + newer.count) * timeShare);
  const [before, after] = [older.sum / older.count, newer.sum / newer.count];
  const byLevel =
    (Math.min(older.count, newer.count) * Math.abs(after - before)) / (Math.abs(before) + Math.abs(after));
  // Either is NaN where the spans give nothing to compare.
  return (byPace || 0) + (byLevel || 0) / 2;
}
