/** Asks one sampler of requests four questions that it was not set up for, beside the true answers. */
import { createSampler, estimateCount, estimateMean, estimateQuantile, estimateShare } from 'scubed';
import type { Estimate, Sampler } from 'scubed';

interface Request {
  status: number;
  ms: number;
}

const TIMEOUT = 30_000;
const window = { duration: '5m' };
const sampled = createSampler<Request>({ window, size: 1000, seed: 1 });
// A sampler that is as large as its window gives exact answers.
const whole = createSampler<Request>({ window, size: 30_000 });
for (let time = 0; time < 600_000; time += 10) {
  const ms = Math.random() < 0.001 ? TIMEOUT : 5 - 40 * Math.log(1 - Math.random());
  const request = { status: ms > 130 ? 504 : 200, ms };
  sampled.add(request, time);
  whole.add(request, time);
}

const failed = ({ status }: Request): boolean => status >= 500;
const latency = ({ ms }: Request): number => ms;
const questions: Record<string, (sampler: Sampler<Request>) => Estimate> = {
  'share that failed': (sampler) => estimateShare(sampler, failed),
  'failures in the last minute': (sampler) => estimateCount(sampler, failed, { last: '1m' }),
  // A sample may hold none of the rare timeouts. Only `range` lets the interval allow for them.
  'mean latency': (sampler) => estimateMean(sampler, latency, { range: [0, TIMEOUT] }),
  '95th percentile': (sampler) => estimateQuantile(sampler, 0.95, latency),
};
for (const [name, ask] of Object.entries(questions)) {
  const { value, low, high } = ask(sampled);
  const [about, from, to, truth] = [value, low, high, ask(whole).value].map((each) => each.toPrecision(3));
  console.log(`${name}: ${about} (${from} to ${to}), truth ${truth}`);
}
