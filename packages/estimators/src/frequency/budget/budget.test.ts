import { describe, expect, test } from 'vitest';
import { combine, FrequencyEstimator, restore, WeightedFrequencyEstimator } from '../..';
import { bruteForce, generate, score, skewed, sumsOf } from '../../../test/frequency-oracle';

const weightOf = (at) => [0, 1, 40, 1500, 0.25][at % 5];

test('memory is bytes or text, in place of size, and too little is refused with the least that would do', () => {
  const make = (options) => new FrequencyEstimator({ window: { items: 10 }, ...options });
  expect([64_000, '256kB', '1.5 MB', '100KiB'].map((memory) => make({ memory }).memory)).toEqual([
    64_000, 256_000, 1_500_000, 102_400,
  ]);
  expect(make({}).memory).toBeUndefined();
  expect(() => make({ memory: '10kB' })).toThrow(/memory must be at least 64kB.*10kB/);
  expect(() => make({ memory: '1MB', size: 5 })).toThrow(/size.*when memory is given/);
  for (const memory of ['plenty', NaN, Infinity, null])
    expect(() => make({ memory })).toThrow(/number of bytes/);
});

test.each([{ memory: '64kB' }, { size: 64 }])('%o: the short cut for numbers changes no state', (room) => {
  // Only a time that is a number can take it.
  const options = { window: { duration: 4000 }, seed: 1, ...room };
  const [quick, plain] = [1, 2].map(() => new FrequencyEstimator(options));
  let now = 0;
  generate(60_000, skewed).forEach((key, at) => {
    const isBurst = at % 20_000 < 15_000;
    now += at % 29_000 === 0 ? 3900 : isBurst ? Number(at % 5 === 0) : 7;
    const time = at % 1000 === 999 ? now - 50 : now;
    quick.add(key, time);
    plain.add(key, new Date(time));
    if (at % 7001 === 0) for (const each of [quick, plain]) each.advance(now + 500);
    if (at % 2999 === 0) expect(quick.snapshot().join()).toBe(plain.snapshot().join());
  });
});

test.each([
  [1000, 'entropy', WeightedFrequencyEstimator],
  [10_000, 'moment', FrequencyEstimator],
])(
  'intervals hold when the last sample or two of a burst of %i a tick are left: %s',
  (rate, metric, Kind) => {
    // Ticks are 10 ms apart. The burst lasts 32 of them, and only its last three are in the window at the end.
    const items = [...generate(3000, skewed)].flatMap((key, tick) => [
      [key, 10 * tick],
      ...Array(tick > 970 && tick < 1003 ? rate : 0).fill([-1, 10 * tick]),
    ]);
    const [keys, times] = [0, 1].map((at) => items.map((item) => item[at]));
    const weights = Kind === FrequencyEstimator ? [] : [keys.map(() => 1)];
    const ask = (of) => (metric === 'moment' ? of.moment(2) : of.entropy());
    const estimates = Array.from({ length: 60 }, (_, seed) => {
      const estimator = new Kind({ window: { duration: 20_000 }, memory: '64kB', seed });
      estimator.addMany(keys, ...weights, times);
      return ask(estimator);
    });
    const truth = ask(bruteForce(keys.filter((_, at) => times[at] >= 10_000)));
    expect(score(estimates, truth).coverage).toBeGreaterThanOrEqual(0.9);
  },
);

test('the short form of a key is not cut inside a character', () => {
  const estimator = new FrequencyEstimator({ window: { items: 10 }, memory: '64kB' });
  estimator.addMany(['', 'a'].map((start) => start + '😀'.repeat(9000)));
  expect(estimator.top().map(({ key }) => key.length < 100 && key.isWellFormed())).toEqual([true, true]);
});

describe.each([
  ['counts', FrequencyEstimator, false],
  ['weights', WeightedFrequencyEstimator, true],
])('%s', (_name, Kind, weighted) => {
  const add = (target, key, at, time = at) => target.add(key, ...(weighted ? [weightOf(at), time] : [time]));
  const weightsOf = (from, to) =>
    weighted ? Array.from({ length: to - from }, (_, at) => weightOf(from + at)) : undefined;

  describe.each(['items', 'duration'])('in a window of %s', (unit) => {
    const make = (span, memory, seed = 1) => new Kind({ window: { [unit]: span }, memory, seed });

    test('answers are exact while the window fits, long keys too', () => {
      const keys = Array.from(
        generate(9000, (each) => each * 300),
        (key) => (key % 7 ? key : `${key}`.padEnd(300, '.')),
      );
      const target = make(2500, '400kB');
      keys.forEach((key, at) => add(target, key, at));
      for (const last of unit === 'items' ? [undefined] : [undefined, 2200]) {
        const from = keys.length - (last ?? 2500);
        const [inside, weights] = [keys.slice(from), weightsOf(from, keys.length)];
        const truth = bruteForce(inside, weights);
        for (const method of ['bracket', 'hold', 'ams']) {
          const value = expect.closeTo(truth.entropy(), 9);
          expect(target.entropy({ last, method })).toMatchObject({ value, exact: true });
        }
        expect(target.count({ last })).toMatchObject({ value: inside.length, exact: true });
        const listed = target.top(1000, { last }).map(({ key, count }) => [key, count.exact && count.value]);
        expect(new Map(listed)).toEqual(sumsOf(inside, weights));
      }
    });

    test('hold and ams are unbiased, all intervals hold, and the bounds of count and top are certain', () => {
      const [span, keys] = [6000, generate(10_000, (each, at) => skewed(each) + at / 3000)];
      const [inside, weights] = [keys.slice(-span), weightsOf(keys.length - span, keys.length)];
      const [truth, sums] = [bruteForce(inside, weights), sumsOf(inside, weights)];
      const all = Array.from({ length: 40 }, (_, seed) => make(span, '72kB', seed));
      for (const each of all) keys.forEach((key, at) => add(each, key, at));
      for (const method of ['bracket', 'hold', 'ams']) {
        const { bias, rms, coverage } = score(
          all.map((each) => each.entropy({ method })),
          truth.entropy(),
        );
        expect(Math.abs(bias), method).toBeLessThan((4 * rms) / Math.sqrt(all.length));
        expect(coverage, method).toBeGreaterThanOrEqual(0.85);
      }
      // A median of skewed means leans low, so it is only held to its interval, and to the right order of size.
      const medians = score(
        all.map((each) => each.moment(2, { method: 'ams', delta: 0.1 })),
        truth.moment(2),
      );
      expect(medians.coverage).toBeGreaterThanOrEqual(0.85);
      expect(medians.rms / truth.moment(2)).toBeLessThan(0.5);
      expect(
        score(
          all.map((each) => each.count()),
          span,
        ).coverage,
      ).toBe(1);
      expect(
        score(
          all.map((each) => each.moment(1)),
          truth.total(),
        ).coverage,
      ).toBe(1);
      expect(
        all.flatMap((each) => each.top(20)).filter(({ key, count }) => count.low > sums.get(key)),
      ).toEqual([]);
    });

    test('a restored estimator goes on alike, whatever was asked of the original', () => {
      const stream = generate(24_000, (each, at) => skewed(each) + 10_000 * Math.floor(at / 5000));
      const keyAt = (at) =>
        [stream[at], `key ${stream[at]}`, `${stream[at]}`.padEnd(99, '.')][stream[at] % 3];
      const original = make(7000, '90kB');
      let copy = make(7000, '90kB');
      for (let at = 0; at < stream.length; at++) {
        for (const each of [original, copy]) add(each, keyAt(at), at, at < 15_000 ? at : 3 * at);
        if (at % 701 === 0) original.top();
        if (at % 2999 > 0) continue;
        expect([copy.top(20), copy.moment(2), copy.retained]).toEqual([
          original.top(20),
          original.moment(2),
          original.retained,
        ]);
        copy = restore(copy.snapshot());
      }
    });
  });

  test('a burst that leaves does not take the samples of the rest with it', () => {
    const [burst, quiet] = [generate(40_000, (each) => each * 1e6), generate(4000, skewed)];
    const truth = bruteForce(quiet, weightsOf(0, quiet.length));
    const all = Array.from({ length: 12 }, (_, seed) => {
      const estimator = new Kind({ window: { duration: 4000 }, memory: '200kB', seed });
      burst.forEach((key, at) => add(estimator, key, at, 0));
      quiet.forEach((key, at) => add(estimator, key, at, 1 + at));
      return estimator;
    });
    const { rms, coverage } = score(
      all.map((each) => each.entropy()),
      truth.entropy(),
    );
    // At the burst's own rate the rest would have some tens of samples, and err by half a bit.
    expect(rms).toBeLessThan(0.25);
    expect(coverage).toBeGreaterThan(0.8);
  });

  test('the heaviest long keys keep their text when not all can', () => {
    const keyOf = (rank) => `${rank}`.padStart(1000, '/');
    const estimator = new Kind({ window: { duration: 5000 }, memory: '200kB', seed: 1 });
    generate(8000, (each) => (each < 0.5 ? each * 6 : each * 1e6)).forEach((rank, at) =>
      add(estimator, keyOf(rank), at),
    );
    const listed = estimator.top(1000).map(({ key }) => key);
    expect(listed.slice(0, 3).sort()).toEqual([0, 1, 2].map(keyOf));
    expect(listed.at(-1)).toMatch(/^\/+\.\.\.#\w{14}$|^\/+\d+$/);
    expect(listed.filter((key) => key.length < 1000).length).toBeGreaterThan(0);
  });

  test('shards combine', () => {
    const keys = generate(12_000, skewed);
    const shards = [1, 2].map((seed) => new Kind({ window: { duration: 1e6 }, memory: '80kB', seed }));
    keys.forEach((key, at) => add(shards[key % 2], key, at));
    const truth = bruteForce(keys, weightsOf(0, keys.length)).moment(2);
    expect(combine(shards).moment(2).value / truth).toBeCloseTo(1, 1);
  });
});
