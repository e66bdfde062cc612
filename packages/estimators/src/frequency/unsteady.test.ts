import { mean } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { FrequencyEstimator, restore } from '..';
import { bruteForce, countsOf, generate, score, skewed, ticks } from '../../test/frequency-oracle';

const [LENGTH, SIZE] = [16_000, 256];
/** Stream lengths at which the window starts early, midway and late in a bucket. */
const PHASES = [1.15, 1.5, 1.95].map((windows) => windows * LENGTH);
const times = ticks(4 * LENGTH);
const METRICS = [(of) => of.moment(2), (of) => of.moment(3), (of) => of.entropy()];

/** Ten interleaved trains at a time, each of one new key and 40 packets on average. */
function trains(length) {
  const running = Array.from({ length: 10 }, (_, at) => at);
  return generate(length, (unit, at) => {
    const train = Math.floor(10 * unit);
    if ((10 * unit) % 1 < 1 / 40) running[train] = 10 + at;
    return running[train];
  });
}

const shifting = (unit, at) => skewed(unit) + 10_000 * Math.floor(at / 2900);

describe.each([{ items: LENGTH }, { duration: LENGTH }])('in a window of %o', (window) => {
  const size = window.items ? SIZE : SIZE / 4;
  const fed = (stream, seeds) =>
    Array.from({ length: seeds }, (_, seed) => {
      const estimator = new FrequencyEstimator({ window, size, seed: seed + stream.length });
      estimator.addMany(stream, times.subarray(0, stream.length));
      return estimator;
    });

  test.each([
    ['enters', (at, seen, count) => at >= seen - 2 * count],
    ['leaves', (at, seen, count) => at > seen - LENGTH - 2000 && at < seen - LENGTH + 2 * count],
    ['has just left', (at, seen, count) => at > seen - LENGTH - 2000 && at < seen - LENGTH - count / 8],
  ])('intervals cover while a flood %s', (_name, floods) => {
    const coverages = [1, 2, 4].flatMap((multiple) =>
      PHASES.map((seen) => {
        const count = (multiple * LENGTH) / size;
        const stream = generate(seen, (unit, at) =>
          at % 2 && floods(at, seen, count) ? -1 : (unit * LENGTH) / 5,
        );
        const [all, truth] = [fed(stream, 12), bruteForce(stream.slice(-LENGTH))];
        return METRICS.map((metric) => score(all.map(metric), metric(truth)).coverage);
      }),
    );
    METRICS.forEach((_, at) => expect(mean(coverages.map((each) => each[at]))).toBeGreaterThanOrEqual(0.9));
  });

  test.each([
    ['sorted runs', (seen) => generate(seen, (_unit, at) => at / 50)],
    ['packet trains', trains],
    ['shifting keys', (seen) => generate(seen, shifting)],
  ])('top does not inflate %s, and lists no key that has left', (_name, make) => {
    const listed = PHASES.flatMap((seen) => {
      const stream = make(seen);
      const counts = countsOf(stream.slice(-LENGTH));
      return fed(stream, 8).flatMap((each) =>
        each.top(5).map(({ key, count }) => ({ ...count, truth: counts.get(key) })),
      );
    });
    expect(Math.abs(mean(listed.map(({ value, truth }) => value / truth - 1)))).toBeLessThan(0.1);
    expect(listed.filter(({ low, truth }) => !(low <= truth))).toEqual([]);
    expect(mean(listed.map(({ high, truth }) => Number(truth <= high)))).toBeGreaterThan(0.92);
  });

  test('at every phase bracket errs far less than hold, and its bounds in top are certain', () => {
    const stream = generate(3 * LENGTH, skewed);
    const errors = { bracket: 0, hold: 0 };
    const all = fed(stream.subarray(0, 1.4 * LENGTH), 6);
    for (let seen = 1.4 * LENGTH, step = 1777; seen + step <= stream.length; seen += step) {
      const inside = stream.slice(seen - LENGTH, seen);
      const [counts, truth] = [countsOf(inside), bruteForce(inside).moment(2)];
      for (const estimator of all) {
        for (const method in errors) errors[method] += (estimator.moment(2, { method }).value - truth) ** 2;
        // At this confidence an interval that is not certain would nearly always miss.
        const [{ key, count }] = estimator.top(1, { confidence: 0.01 });
        expect(count.low <= counts.get(key) && counts.get(key) <= count.high).toBe(true);
        estimator.addMany(stream.subarray(seen, seen + step), times.subarray(seen, seen + step));
      }
    }
    expect(Math.sqrt(errors.bracket / errors.hold)).toBeLessThan(0.5);
  });

  test('a restored estimator goes on alike through shifting keys, and whatever the batches', () => {
    const stream = generate(4 * LENGTH, (unit, at) =>
      at < 2.2 * LENGTH ? shifting(unit, at) : skewed(unit),
    );
    const keys = Array.from(stream, (key) => (key % 3 ? key : `key ${key}`));
    const original = new FrequencyEstimator({ window, size: 2 * size, seed: 1 });
    let copy = restore(original.snapshot());
    for (let from = 0, step = 4321; from < keys.length; from += step) {
      const part = keys.slice(from, from + step);
      part.forEach((key, at) => original.add(key, from + at));
      copy.addMany(part, times.subarray(from, from + part.length));
      expect([copy.top(20), copy.moment(2)]).toEqual([original.top(20), original.moment(2)]);
      copy = restore(copy.snapshot());
    }
    expect(Buffer.from(copy.snapshot()).equals(original.snapshot())).toBe(true);
  });
});

test('a fresh run in the raw tail is counted as it is, below a steady key', () => {
  const stream = generate(60_000, (unit, at) => (at >= 59_900 ? -1 : at % 250 === 0 ? -2 : unit * 1e6));
  for (let seed = 0; seed < 5; seed++) {
    const estimator = new FrequencyEstimator({ window: { duration: 40_000 }, size: 512, seed });
    estimator.addMany(stream, times.subarray(0, stream.length));
    expect(estimator.top(2)).toMatchObject([{ key: -2 }, { key: -1, count: { value: 100 } }]);
  }
});

test('the heaviest keys of a count window are bracketed by two readings of the ledger', () => {
  const stream = generate(3 * LENGTH, (unit, at) => (at % 40 === 0 ? -1 : unit * 1e6));
  const estimator = new FrequencyEstimator({ window: { items: LENGTH }, size: SIZE, seed: 1 });
  estimator.addMany(stream.subarray(0, 2 * LENGTH));
  const widths = Array.from({ length: 16 }, (_, at) => {
    estimator.addMany(stream.subarray(2 * LENGTH + 1000 * at, 2 * LENGTH + 1000 * (at + 1)));
    const [{ count }] = estimator.top(1);
    return count.high - count.low;
  });
  // Its own samples are 60 of its items apart.
  expect(mean(widths)).toBeLessThan(10);
});

test('a fast key that begins inside a count window is counted from its beginning', () => {
  const stream = generate(LENGTH, (unit, at) => (at > 9000 && at % 10 === 0 ? -1 : unit * 1e6));
  const errors = Array.from({ length: 20 }, (_, seed) => {
    const estimator = new FrequencyEstimator({ window: { items: LENGTH }, size: 2 * SIZE, seed });
    estimator.addMany(stream);
    return Math.abs(estimator.top(1)[0].count.value - 699);
  });
  // A sample alone would miss 30 of them.
  expect(mean(errors)).toBeLessThan(10);
});

test('counters stay right as they pass 32 bits', () => {
  const stream = generate(3000, skewed);
  const [plain, aged] = [0, 1].map(
    () => new FrequencyEstimator({ window: { items: 1000 }, size: 50, seed: 1 }),
  );
  for (const each of [plain, aged]) each.addMany(stream.subarray(0, 2500));
  const { counters } = aged;
  for (const column of [counters.table.counts, counters.bases])
    column.forEach((_, at) => (column[at] += 2 ** 31 - 1000));
  counters.eraEnd = 0;
  for (const each of [plain, aged]) each.addMany(new Int32Array(5000).fill(1));
  expect(aged.moment(2)).toEqual(plain.moment(2));
  expect(aged.top(1)[0].count.low).toBeLessThanOrEqual(1000);
});

test('a count window gives back the room that its first bucket needed', () => {
  const estimator = new FrequencyEstimator({ window: { items: LENGTH }, size: 1000, seed: 1 });
  estimator.addMany(generate(LENGTH + 500, (_unit, at) => at));
  expect(estimator.counters.table.limit).toBeLessThan(1200);
});

test('a count window credits a long run with what it had before its first sample, and not its second', () => {
  const run = 250;
  const values = PHASES.flatMap((seen) =>
    Array.from({ length: 8 }, (_, seed) => {
      const estimator = new FrequencyEstimator({ window: { items: LENGTH }, size: SIZE, seed: seed + seen });
      estimator.addMany(generate(seen, (_unit, at) => at / run));
      return estimator.top(1)[0].count.value;
    }),
  );
  expect(Math.max(...values)).toBeLessThan(1.2 * run);
});
