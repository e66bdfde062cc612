import type { Entry, Estimate, Query, Sampler, WeightedSampler } from '@scubed/sampler';
import { refuse, Sampler as UniformSampler, WeightSampled } from '@scubed/sampler/internal';
import { CombinedSampler, CombinedWeightedSampler } from '../combine/combined-sampler';
import { StepBiasedSampler } from '../step-biased/step-biased-sampler';

/** What questions can be asked of. For a weighted or step-biased sampler, each item counts by its probability. */
export type SampleSource<T> =
  Sampler<T> | CombinedSampler<T> | StepBiasedSampler<T> | WeightedSampler<T> | CombinedWeightedSampler<T>;

/** One sample, with what an interval needs to know of it. */
export interface Draws<T> {
  entries: Entry<T>[];
  /** The number of items in the window. */
  items: Estimate;
  /** What the draws use up: at least the window without replacement, and Infinity with it. */
  population: number;
  /** Whether the entries are the whole window. */
  whole: boolean;
  confidence: number;
}

export function isWeighted(source: unknown): boolean {
  return (
    (source instanceof WeightSampled && source.kind === 'weighted-sampler') ||
    source instanceof CombinedWeightedSampler
  );
}

export function checkSource(source: unknown): void {
  if (isWeighted(source)) return;
  if ([UniformSampler, CombinedSampler, StepBiasedSampler].some((kind) => source instanceof kind)) return;
  refuse(
    'sampler',
    'a StepBiasedSampler, or the result of createSampler, createWeightedSampler or combine on samplers',
    source,
  );
}

export function checkFunction(name: string, value: unknown, example: string): void {
  if (typeof value !== 'function') refuse(name, `a function such as ${example}`, value);
}

export function drawFrom<T>(source: SampleSource<T>, query: Query | undefined): Draws<T> {
  // A clock may tick between these calls. In this order the count is never too small for the entries.
  const items = source.count(query);
  const entries = source.entries(query);
  const { length } = entries;
  const population = source.replacement ? Infinity : items.high;
  const whole = length === 0 || (!source.replacement && (length < source.size || length >= population));
  return { entries, items, population, whole, confidence: query?.confidence ?? 0.95 };
}
