import { StateReader, type View, type Windowed } from '@scubed/sampler/internal';

/** A window is rebuilt when it has fallen to 1/FALL of its peak, so three expired items pay for each that is moved. */
const FALL = 4;
/** While items arrive, the window is looked at this many times in its duration. A look costs ten adds. */
const REVIEWS = 4;
/** While items arrive, a peak this low is left alone: its room is a few kilobytes, and will soon be used again. */
const SMALL_PEAK = 32;

/** Counts what takes up room in a window: how many have come so far, and how many at most have yet to expire. */
export interface Usage {
  seen: number;
  held: number;
}

export function itemsOf(window: Windowed, view: View): Usage {
  return { seen: window.seen, held: window.countIn(view).high };
}

/** Saving and loading changes no answer, and leaves every table as small as it can be. O(retained). */
export function rebuild(window: Windowed): void {
  const state = window['save']();
  window['clear']();
  window.load(new StateReader(state));
}

/**
 * Gives a time window's memory back as its items expire.
 *
 * Tables and pools only grow, since what they hold is known by its place in them. So when most items have left, the
 * window is saved, cleared and loaded again. It then answers as before, as it would after `restore`, from tables
 * that are no larger than it needs. Both `betweenItems` and `afterExpiry` may thus replace the window's fields: a query
 * must read them only after `view`.
 */
export class Shrinker {
  /** No more were in the window at once, since it was last built. */
  private peak = 0;
  /** The usage at the last review. */
  private seen = 0;
  private held = 0;
  private due = -Infinity;

  constructor(
    private readonly window: Windowed,
    private readonly usage = (view: View): Usage => itemsOf(window, view),
  ) {}

  isDue(time: number): boolean {
    return time >= this.due;
  }

  /** Called between items, when every part of the window has taken the last one. */
  betweenItems(): void {
    if (this.isDue(this.window.timeline.now)) this.review(SMALL_PEAK);
  }

  afterExpiry(): void {
    this.review(0);
  }

  afterClear(): void {
    this.peak = this.seen = this.held = 0;
    this.due = -Infinity;
  }

  afterLoad(): void {
    if (this.window.now === undefined) return;
    this.measure();
    this.peak = this.held;
  }

  private review(smallPeak: number): void {
    this.measure();
    if (this.peak <= Math.max(FALL * this.held, smallPeak)) return;
    // Expiry ends in another review, which must find nothing to do.
    this.peak = this.held;
    this.window['expire'](this.window.timeline.now);
    rebuild(this.window);
  }

  private measure(): void {
    const { now, duration } = this.window.timeline;
    const { seen, held } = this.usage({ now, span: duration, confidence: 1 });
    this.peak = Math.max(this.peak, this.held + seen - this.seen);
    this.seen = seen;
    this.held = held;
    this.due = now + duration / REVIEWS;
  }
}
