import { expect, test } from 'vitest';
import { bruteForce, generate, skewed } from '../../../estimators/test/frequency-oracle';
import { chiSquareScore, histogram } from '../../../sampler/test/chi-square';
import { feed } from '../../../sampler/test/variants';
import { uniformFrom } from '../streams/chance';
import { ChainSampler } from './chain-sampler';
import { LiteralSampler } from './literal-sampler';
import { PaneSketch } from './pane-sketch';
import { PeriodicSampler } from './periodic-sampler';
import { PriorityLane, PrioritySampler } from './priority-sampler';
import { StoredCountWindow, StoredTimeWindow } from './stored-window';

const uniform = uniformFrom(1);

test.each([
  ['chain', () => new ChainSampler(6, 2, uniform)],
  ['priority', () => new PrioritySampler(6, 2, uniform)],
  ['one lane of priority', () => new PriorityLane(6, uniform)],
  ['periodic', () => new PeriodicSampler(6, 2, uniform)],
  ['literal', () => new LiteralSampler(6, 2, uniform)],
])('%s sampling is uniform over the window', (_name, make) => {
  for (const seen of [6, 8, 23]) {
    const draw = () => {
      const sample = feed(make(), 0, seen).sample();
      return seen - 1 - sample[Math.floor(uniform() * sample.length)];
    };
    expect(chiSquareScore(histogram(6, 8000, draw))).toBeLessThan(4);
  }
});

test('the stored windows are exact, and the sketch is close', () => {
  const keys = generate(21_000, skewed);
  const [counted, timed, sketch] = [
    new StoredCountWindow(8000),
    new StoredTimeWindow(8000),
    new PaneSketch(8000, 1e5, 1),
  ];
  keys
    .subarray(500)
    .forEach((key, time) => [counted, timed, sketch].forEach((rival) => rival.add(key, time)));
  const truth = bruteForce(keys.slice(-8000)).moment(2);
  expect([counted.secondMoment, timed.secondMoment]).toEqual([truth, truth]);
  expect(Math.abs(sketch.secondMoment() / truth - 1)).toBeLessThan(0.05);
});
