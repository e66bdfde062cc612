import type { Batch, Codec, Entry, Query, Time, WindowOptions } from '@scubed/sampler';
import {
  checkObject,
  decodersOf,
  encodersOf,
  isActive,
  lengthOf,
  Random,
  refuse,
  Sampled,
  Sampler,
  toEntry,
  toList,
  type State,
  type StateReader,
  type View,
  type Times,
  type Visitor,
} from '@scubed/sampler/internal';
import { checkSteps, type Step } from './steps';

/** Options of `StepBiasedSampler`. The steps take the place of `window`. */
export interface StepBiasedOptions extends Omit<WindowOptions, 'window'> {
  /** The number of draws. */
  size: number;
  /** Up to 1024 windows, all of items or all of time. */
  steps: readonly Step[];
}

/** An entry of a step-biased sample. */
export interface BiasedEntry<T> extends Entry<T> {
  /** The chance that one draw gives this item. In time windows it is as close as `count` is. */
  probability: number;
}

/** A step as one query sees it. */
interface OpenStep {
  view: View;
  items: number;
  /** Its share of the weight of the steps that are not empty. */
  share: number;
}

const COIN_SIDES = 2 ** 50;

/** The sampler of one count step, whose state goes into its owner's snapshot. */
class StepSampler<T> extends Sampler<T> {
  override pushMany(items: ArrayLike<T>, times: Times): void {
    super.pushMany(items, times);
  }

  override save(codec?: Codec<unknown>): State {
    return super.save(codec);
  }
}

/**
 * A sample that favours recent items, as a mixture of windows of different lengths. Each of `size` independent
 * draws picks a step by weight, then an item of its window uniformly. `window` and `count` are those of the
 * longest step.
 *
 * Steps in time share one sampler. Steps in items have one each, and store at most 2·size items apiece.
 */
export class StepBiasedSampler<T = unknown> extends Sampled<T> {
  readonly kind = 'step-biased';
  /** Draws are independent, and so may repeat. */
  readonly replacement = true;
  /** From the shortest window to the longest, with durations in milliseconds. */
  readonly steps: readonly Readonly<Step>[];
  /** The count steps but the longest, which the inherited core serves. */
  private shorter: StepSampler<T>[] = [];
  private readonly lengths: number[];

  constructor(options: StepBiasedOptions) {
    checkObject('options', options, '{ size: 50, steps: [{ window: { items: 100 }, weight: 1 }] }');
    const { window } = options as { window?: unknown };
    if (window !== undefined) refuse('window', 'left out, since each of the steps has its own', window);
    const steps = checkSteps(options.steps);
    super({ ...options, window: steps[steps.length - 1].window });
    this.steps = steps;
    this.lengths = steps.map((step) => lengthOf(step.window));
    this.clear();
  }

  override get retained(): number {
    return this.shorter.reduce((sum, step) => sum + step.retained, super.retained);
  }

  /** Takes in one item, by reference. Amortised O(1) for steps in time, and O(steps) for steps in items. */
  add(item: T, time?: Time): void {
    this.push(item, time);
    const { shorter } = this;
    for (let at = 0; at < shorter.length; at++) shorter[at].add(item, time);
  }

  /** Takes in many items, with a time for each or one for all. Steps in items read only those they store. */
  addMany(items: Batch<T>, times?: Batch<Time> | Time): void {
    const list = toList('items', items);
    const checked = this.timeline.checkTimes(times, list.length);
    this.pushMany(list, checked);
    for (const step of this.shorter) step.pushMany(list, checked);
  }

  /**
   * `size` independent draws, or none while every step is empty. `last` cuts longer steps to its length.
   * Costs at most one query of a sampler for each step.
   */
  sample(query?: Query): T[] {
    return this.draw(this.open(query), (item) => item);
  }

  /** The items of `sample`, with their positions, times and probabilities, at the same cost. */
  entries(query?: Query): BiasedEntry<T>[] {
    const steps = this.open(query);
    // An item that lies in one step lies in all the longer ones.
    const chances = steps.map(({ share, items }) => (items > 0 ? share / items : 0));
    for (let at = steps.length - 2; at >= 0; at--) chances[at] += chances[at + 1];
    return this.draw(steps, (item, index, time) => {
      const shortest = steps.findIndex(({ view, items }) =>
        this.timeline.timed ? isActive(time, view) : this.seen - index <= items,
      );
      return Object.assign(toEntry(item, index, time), { probability: chances[shortest] });
    });
  }

  /** The whole state as bytes, for `restore`. Items that are not plain data need a codec. O(retained). */
  override snapshot(options?: { codec?: Codec<T> }): Uint8Array {
    return this.encode(options?.codec);
  }

  /** @internal */
  load(state: StateReader, codec?: Codec<unknown>): void {
    this.loadCore(state.part('longest'), decodersOf(codec));
    const parts = state.parts('shorter');
    state.expect(parts.length === this.shorter.length, 'shorter');
    this.shorter.forEach((step, at) => {
      step.load(parts[at], codec);
      state.expect(step.seen === this.seen, 'shorter');
    });
  }

  /** @internal */
  protected save(codec?: Codec<unknown>): State {
    const longest = this.saveCore(encodersOf(codec));
    return { longest, shorter: this.shorter.map((step) => step.save(codec)) };
  }

  /** @internal */
  protected override options(): State {
    return { steps: this.steps, late: this.late, size: this.size, seed: this.seed };
  }

  /** @internal */
  protected clear(): void {
    const { steps, size, seed } = this;
    this.startCore(true);
    const seeds = new Random(seed, -1);
    this.shorter = (this.timeline.timed ? [] : steps.slice(0, -1)).map(
      ({ window }) => new StepSampler<T>({ window, size, replacement: true, seed: seeds.below(COIN_SIDES) }),
    );
  }

  private open(query: Query | undefined): OpenStep[] {
    const whole = this.view(query);
    const steps = this.lengths.map((length, at) => {
      const view = { ...whole, span: Math.min(length, whole.span) };
      const items = this.timeline.timed ? this.countIn(view).value : Math.min(length, this.seen);
      return { view, items, share: items > 0 ? this.steps[at].weight : 0 };
    });
    // Dividing by the greatest weight first keeps the sum finite.
    const greatest = Math.max(...steps.map(({ share }) => share));
    const total = steps.reduce((sum, { share }) => sum + share / greatest, 0);
    for (const step of steps) step.share = step.share / greatest / total || 0;
    return steps;
  }

  private draw<R>(steps: OpenStep[], make: (item: T, index: number, time: number) => R): R[] {
    const { size, timeline } = this;
    if (steps[steps.length - 1].items === 0) return [];
    const random = this.queryRandom(1);
    const result = new Array<R>(size);
    let first = 0;
    allot(steps, size, random).forEach((slots, at) => {
      if (slots.length === 0) return;
      const { view } = steps[at];
      const visit: Visitor<T> = (item, index, time, lane) => {
        if (lane < slots.length) result[slots[lane]] = make(item, index, time);
      };
      // Steps that share a sampler answer from different lanes, which keeps the draws independent.
      if (timeline.timed) this.select(view, visit, { random, lanes: { first, count: slots.length } });
      else (this.shorter[at] ?? this).select(view, visit);
      first += slots.length;
    });
    return result;
  }
}

/** For each step, the slots of the answer that it fills. */
function allot(steps: OpenStep[], size: number, random: Random): number[][] {
  const slots = steps.map((): number[] => []);
  for (let slot = 0; slot < size; slot++) {
    let at = 0;
    let rest = random.below(COIN_SIDES) / COIN_SIDES;
    while (at < steps.length - 1 && rest >= steps[at].share) rest -= steps[at++].share;
    slots[at].push(slot);
  }
  return slots;
}
