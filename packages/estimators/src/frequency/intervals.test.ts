import { mean } from 'simple-statistics';
import { expect, test } from 'vitest';
import { combine, FrequencyEstimator, WeightedFrequencyEstimator } from '..';
import { changingStream } from '../../test/changing-streams';
import { bruteForce, generate, score, skewed, ticks } from '../../test/frequency-oracle';

const SPAN = 8000;
const METRICS = [(of, query) => of.moment(2, query), (of, query) => of.entropy(query)];
const timed = { duration: SPAN };

function fed(options, { keys, times, weights }, weighted, wanted = () => true) {
  const estimator = new (weighted ? WeightedFrequencyEstimator : FrequencyEstimator)(options);
  keys.forEach((key, at) => {
    if (wanted(key)) estimator.add(key, ...(weighted ? [weights[at], times[at]] : [times[at]]));
  });
  return estimator;
}

test.each([
  ['a count window', { window: { items: SPAN }, size: 256 }],
  ['a time window', { window: timed, size: 64 }],
  ['weights', { window: timed, size: 64, weighted: true }],
  ['last', { window: timed, size: 64, last: SPAN / 4 }],
  ['two shards', { window: timed, size: 32, shards: 2 }],
  ['a time window, after a lasting flood', { window: timed, size: 384, lasting: 'flood' }],
  ['a time window, after a lasting ramp', { window: timed, size: 384, lasting: 'ramp' }],
  ['last, after a lasting flood', { window: timed, size: 256, last: SPAN / 2, lasting: 'flood' }],
  ['a budget', { window: timed, memory: '64kB' }],
  ['a budget, with weights and last', { window: timed, memory: '80kB', weighted: true, last: SPAN / 2 }],
])('intervals hold on streams that change at the edge of %s', (_name, variant) => {
  const { weighted, last, shards, lasting, ...options } = variant;
  const covered = Array.from({ length: 60 }, (_, seed) => {
    const stream = changingStream(seed, SPAN, last, lasting);
    const { keys, times, weights } = stream;
    const parts = Array.from({ length: shards ?? 1 }, (_, shard) =>
      fed({ ...options, seed }, stream, weighted, (key) => !shards || Math.abs(key) % shards === shard),
    );
    const target = shards ? combine(parts) : parts[0];
    const first = options.window.items
      ? Math.max(0, keys.length - SPAN)
      : times.findIndex((time) => times.at(-1) - time < (last ?? SPAN));
    const truth = bruteForce(keys.slice(first), weighted && weights.slice(first));
    return METRICS.map((metric) => score([metric(target, { last })], metric(truth)).coverage);
  });
  METRICS.forEach((_, at) => expect(mean(covered.map((each) => each[at]))).toBeGreaterThanOrEqual(0.9));
});

test('keys that stopped before a short window are not counted in it', () => {
  const stream = generate(2 * SPAN, (_unit, at) => at / 40);
  const truth = bruteForce(stream.slice(-SPAN / 4)).moment(2);
  const answers = Array.from({ length: 30 }, (_, seed) => {
    const estimator = new FrequencyEstimator({ window: timed, size: 128, seed });
    estimator.addMany(stream, ticks(stream.length));
    return estimator.moment(2, { last: SPAN / 4 });
  });
  const { bias, coverage } = score(answers, truth);
  expect(Math.abs(bias / truth)).toBeLessThan(0.03);
  expect(coverage).toBeGreaterThanOrEqual(0.9);
});

test.each([{ items: SPAN }, timed])(
  "on a steady stream, intervals in %o are about as wide as hold's",
  (window) => {
    const stream = generate(2.5 * SPAN, skewed);
    const all = Array.from({ length: 10 }, (_, seed) => new FrequencyEstimator({ window, size: 128, seed }));
    for (const each of all) each.addMany(stream, ticks(stream.length));
    for (const metric of METRICS) {
      const width = (method) =>
        mean(all.map((each) => metric(each, { method })).map(({ low, high }) => high - low));
      expect(width('bracket') / width('hold')).toBeLessThan(1.3);
    }
  },
);
