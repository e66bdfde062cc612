import type { Estimate } from '@scubed/sampler';
import { mean, rootMeanSquare } from 'simple-statistics';
import { makeContender, type ContenderName, type Setup } from '../contenders';
import { buildStream, type StreamSpec } from '../streams/stream';
import { Feeder } from './feeder';

export interface AccuracyJob extends Setup {
  name: ContenderName;
  twin: ContenderName;
  stream: StreamSpec;
  seeds: number;
  /** Asks at every `every` items from `from` on. Default: once, at the end. */
  checkpoints?: { from: number; every: number };
}

/** Errors are in per cent of the truth, but in bits for entropy. Coverage is in per cent. */
export interface Accuracy {
  bias: number;
  rms: number;
  meanAbsolute: number;
  coverage: number;
}

/** The error of each of a contender's metrics against its exact twin, over many seeds. */
export async function accuracy(job: AccuracyJob): Promise<Record<string, Accuracy>> {
  const stream = await buildStream(job.stream);
  const { length } = stream.times;
  const { from, every } = job.checkpoints ?? { from: length, every: length };

  function answers(name: ContenderName, seed: number): Record<string, Estimate[]> {
    const contender = makeContender(name, { ...job, seed }, stream);
    const feeder = new Feeder(contender, stream, job.timed);
    const all: Record<string, Estimate[]> = {};
    for (let at = from; at <= length; at += every) {
      feeder.feed(at === from ? from : every);
      for (const [metric, ask] of Object.entries(contender.metrics ?? {}))
        (all[metric] ??= []).push(...ask());
    }
    return all;
  }

  const truths = answers(job.twin, 0);
  const runs = Array.from({ length: job.seeds }, (_, seed) => answers(job.name, seed + 1));
  const answersTo = (metric: string): Answer[] =>
    runs.flatMap((run) =>
      run[metric].map((estimate, at) => ({ ...estimate, truth: truths[metric][at].value })),
    );
  return Object.fromEntries(
    Object.keys(runs[0]).map((metric) => [metric, summarise(answersTo(metric), metric.startsWith('H'))]),
  );
}

/** An estimate beside the truth. */
export interface Answer extends Estimate {
  truth: number;
}

export function summarise(answers: Answer[], inBits = false): Accuracy {
  const errors = answers.map(({ value, truth }) => (value - truth) * (inBits ? 1 : 100 / (truth || 1)));
  return {
    bias: mean(errors),
    rms: rootMeanSquare(errors),
    meanAbsolute: mean(errors.map(Math.abs)),
    coverage: mean(answers.map(({ low, high, truth }) => (low <= truth && truth <= high ? 100 : 0))),
  };
}
