import { DDSketch } from '@datadog/sketches-js';
import { estimateQuantile, QuantileEstimator } from '@scubed/estimators';
import { createSampler, type Estimate } from '@scubed/sampler';
import { Summary } from 'prom-client';

export const LEVELS = [0.5, 0.99, 0.999];
/** Prometheus's clients keep a window in this many panes by default. */
const PANES = 5;

export interface Percentiles {
  add(value: number, time: number): void;
  /** One answer for each of `LEVELS`, as of the last value. */
  ask(): Promise<(Partial<Estimate> | undefined)[]>;
}

/** Calls `renew` with the oldest pane whenever a fifth of the window has passed. */
function rotation(duration: number, renew: (pane: number) => void): (time: number) => number {
  let [oldest, due] = [0, NaN];
  return (time) => {
    if (Number.isNaN(due)) due = time + duration / PANES;
    for (; time >= due; due += duration / PANES, oldest = (oldest + 1) % PANES) renew(oldest);
    return oldest;
  };
}

const sketch = (): DDSketch => new DDSketch({ relativeAccuracy: 0.01 });
const levelsOf = (all: DDSketch): { value: number }[] =>
  LEVELS.map((level) => ({ value: all.getValueAtQuantile(level) }));

/** It stands apart from a `Summary`, so that `Date.now` does not keep one alive. */
const clock = { time: 0, read: (): number => clock.time };

/** Ways to keep the percentiles of a time window. */
export const PERCENTILES = {
  QuantileEstimator(duration: number): Percentiles {
    const estimator = new QuantileEstimator({ window: { duration } });
    return {
      add: (value, time) => estimator.add(value, time),
      ask: async () => LEVELS.map((level) => estimator.quantile(level)),
    };
  },

  'a sample of 4096'(duration: number): Percentiles {
    const sampler = createSampler<number>({ window: { duration }, size: 4096, seed: 1 });
    return {
      add: (value, time) => sampler.add(value, time),
      ask: async () => LEVELS.map((level) => ({ value: estimateQuantile(sampler, level).value })),
    };
  },

  /** As Prometheus's clients do it: every pane takes each value, and the oldest answers. */
  'DDSketch, rotating'(duration: number): Percentiles {
    const panes = Array.from({ length: PANES }, sketch);
    const rotate = rotation(duration, (pane) => (panes[pane] = sketch()));
    let oldest = 0;
    return {
      add(value, time) {
        oldest = rotate(time);
        for (const pane of panes) pane.accept(value);
      },
      ask: async () => levelsOf(panes[oldest]),
    };
  },

  /** The same answers with a cheaper `add`: only the newest pane takes a value, and a query merges them all. */
  'DDSketch, merged'(duration: number): Percentiles {
    const panes = Array.from({ length: PANES }, sketch);
    const rotate = rotation(duration, (pane) => (panes[pane] = sketch()));
    return {
      add: (value, time) => panes[(rotate(time) + PANES - 1) % PANES].accept(value),
      async ask() {
        const all = sketch();
        for (const pane of panes) all.merge(pane);
        return levelsOf(all);
      },
    };
  },

  /** It reads `Date.now`, so this process's clock becomes the stream's. */
  "prom-client's Summary"(duration: number): Percentiles {
    clock.time = 0;
    Date.now = clock.read;
    const options = { percentiles: LEVELS, maxAgeSeconds: duration / 1000, ageBuckets: PANES, registers: [] };
    const summary = new Summary({ name: 'values', help: 'Values', ...options });
    return {
      add(value, time) {
        clock.time = time;
        summary.observe(value);
      },
      ask: async () => (await summary.get()).values.slice(0, LEVELS.length),
    };
  },
};
