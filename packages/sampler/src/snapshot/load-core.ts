/** The reverse of the cores' `save`. It stands apart so that a bundle without `restore` leaves it out. */
import type { Decoders } from '../core';
import type { TwoBuckets } from '../count/two-buckets';
import type { Sampled } from '../sampled';
import { Slots } from '../slots';
import { Bucket } from '../time/bucket';
import type { ZetaDecomposition } from '../time/zeta-decomposition';
import type { StateReader } from './state-reader';

type Decode<S> = (stored: unknown) => S;

export function loadCore<T, S>(state: StateReader, sampled: Sampled<T, S>, decoders: Decoders<T, S>): void {
  const words = state.integers('random', 4);
  state.expect(words.some(Boolean), 'random');
  sampled.random.state.set(words);
  if (sampled.countCore) loadTwoBuckets(state, sampled.countCore, decoders.sample);
  if (sampled.timeCore) loadDecomposition(state, sampled.timeCore, sampled.size, decoders);
}

function loadSlots<S>(
  state: StateReader,
  capacity: number,
  from: number,
  to: number,
  decode: Decode<S>,
): Slots<S> {
  const positions = state.doubles('positions', capacity);
  const times = state.doubles('times', capacity);
  const items = state.list('items');
  state.expect(items.length === to - from, 'items');
  const slots = new Slots<S>(capacity);
  slots.positions.set(positions);
  slots.times.set(times);
  items.forEach((item, at) => (slots.items[from + at] = decode(item)));
  return slots;
}

function loadTwoBuckets<S>(state: StateReader, core: TwoBuckets<unknown, S>, decode: Decode<S>): void {
  const { size } = core;
  core.seen = state.whole('seen');
  if (core.seen === 0) return;
  for (const name of ['next', 'bucketEnd', 'spareNext'] as const) {
    core[name] = state.number(name);
    state.expect(Number.isInteger(core[name]) && core[name] >= core.seen, name);
  }
  const spareSize = state.whole('spareSize', size);
  core.expired = state.whole('expired', size);
  core.arrived = state.whole('arrived', size);
  core.spareCount = state.whole('spareCount', spareSize);
  core.old = loadSlots(state.part('old'), size, core.expired, size, decode);
  core.planned = loadSlots(state.part('planned'), size, 0, core.arrived, decode);
  core.spare = loadSlots(state.part('spare'), spareSize, 0, core.spareCount, decode);
}

function loadBucket<S>(state: StateReader, size: number, decode: Decode<S>): Bucket<S> {
  const expired = state.whole('expired', size);
  const bucket = new Bucket(size, loadSlots(state.part('samples'), size, expired, size, decode));
  bucket.expired = expired;
  bucket.start = state.whole('start');
  bucket.length = state.whole('length');
  state.expect(bucket.length > 0 && bucket.length % size === 0, 'length');
  bucket.firstTime = state.number('firstTime');
  bucket.lanes.set(state.integers('lanes', size));
  state.expect(
    bucket.lanes.toSorted().every((lane, at) => lane === at),
    'lanes',
  );
  for (const name of ['probePositions', 'probeTimes', 'marks'] as const) {
    bucket[name].set(state.doubles(name, size));
  }
  return bucket;
}

function loadDecomposition<T, S>(
  state: StateReader,
  core: ZetaDecomposition<T, S>,
  size: number,
  { sample, item }: Decoders<T, S>,
): void {
  const { buckets, tail } = core;
  core.seen = state.whole('seen');
  for (const part of state.parts('buckets')) buckets.push(loadBucket(part, size, sample));
  state.part('tail').loadQueue(tail, item);
  state.expect(tail.length < core.tailLimit && core.tailStart >= 0, 'tail');
  buckets.forEach(({ start, length }, at) => {
    state.expect(start + length === (buckets[at + 1]?.start ?? core.tailStart), 'buckets');
    state.expect(core.seen - start >= 2 * length + size, 'buckets');
  });
}
