import {
  Sampled,
  type Decoders,
  type Encoders,
  type State,
  type StateReader,
  type Tracker,
  type View,
  type Window,
} from '@scubed/sampler/internal';

/** Follows samples, and turns them and raw items into plain data and back. */
export interface Follower<T, S> extends Tracker<T, S> {
  readonly encoders: Encoders<T, S>;
  decoders(state: StateReader): Decoders<T, S>;
}

/** An S³ sample without replacement inside an estimator, which has already checked the time. */
export class TrackedSample<T, S> extends Sampled<T, S> {
  readonly kind = 'tracked-sample';

  constructor(
    options: { window: Window; size: number; seed: number },
    private readonly follower: Follower<T, S>,
  ) {
    super(options);
    this.clear();
  }

  /** A uniform whole number in [0, limit), from the coins that a snapshot keeps. */
  below(limit: number): number {
    return this.random.below(limit);
  }

  add(item: T, stamp: number): void {
    this.push(item, this.timeline.timed ? stamp : undefined);
  }

  /** Visits the view's sample. An item that is still raw has no sample yet. */
  visit(view: View, onSample: (sample: S) => void, onRaw: (item: T, position: number) => void): void {
    const { tailStart } = this;
    this.select(view, (item, position) =>
      position < tailStart ? onSample(item as S) : onRaw(item as T, position),
    );
  }

  /** Visits, in order, the items that the follower has yet to see. */
  visitTail(visit: (item: T, position: number) => void): void {
    const { items, from, end } = this.read({ now: 0, span: Infinity, confidence: 0 }).tail;
    for (let at = from, position = this.tailStart; at < end; at++) visit(items[at], position++);
  }

  override expire(stamp: number): void {
    super.expire(stamp);
  }

  save(): State {
    return this.saveCore(this.follower.encoders);
  }

  load(state: StateReader): void {
    this.loadCore(state, this.follower.decoders(state));
  }

  protected clear(): void {
    this.startCore(false, this.follower);
  }
}
