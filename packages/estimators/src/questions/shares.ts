import type { Estimate, Query, Sampler } from '@scubed/sampler';
import { exactly } from '@scubed/sampler/internal';
import type { CombinedSampler } from '../combine/combined-sampler';
import { scaled } from '../estimates';
import { StepBiasedSampler } from '../step-biased/step-biased-sampler';
import { checkFunction, checkSource, drawFrom, isWeighted, type Draws, type SampleSource } from './draws';
import { shareEstimate } from './hypergeometric';

/**
 * The share of a window's items that satisfy a predicate, from 0 to 1. The interval holds at least as often as
 * stated, also where no sampled item does. Costs one `entries`, and one call of the predicate for each.
 */
export function estimateShare<T>(
  sampler: SampleSource<T>,
  predicate: (item: T) => unknown,
  query?: Query,
): Estimate {
  const { hits, draws } = tally(sampler, predicate, query);
  return draws.whole ? exactly(hits && hits / draws.entries.length) : shareOf(hits, draws);
}

/**
 * The number of a window's items that satisfy a predicate, with the promise and the cost of `estimateShare`.
 * A weighted or step-biased sampler is refused, since its shares are not shares of a number of items.
 */
export function estimateCount<T>(
  sampler: Sampler<T> | CombinedSampler<T>,
  predicate: (item: T) => unknown,
  query?: Query,
): Estimate {
  if (isWeighted(sampler)) {
    throw new TypeError(
      'a weighted sampler gives shares of weight and no counts; use estimateShare and total()',
    );
  }
  if (sampler instanceof StepBiasedSampler) {
    throw new TypeError(
      'a step-biased sampler weights items by age, so it gives no counts; use estimateShare, or createSampler',
    );
  }
  const { hits, draws } = tally(sampler, predicate, query);
  return draws.whole ? exactly(hits) : scaled(shareOf(hits, draws), draws.items);
}

function tally<T>(
  sampler: SampleSource<T>,
  predicate: (item: T) => unknown,
  query: Query | undefined,
): { hits: number; draws: Draws<T> } {
  checkSource(sampler);
  checkFunction('predicate', predicate, '(request) => request.status >= 500');
  const draws = drawFrom(sampler, query);
  let hits = 0;
  for (const { item } of draws.entries) if (predicate(item)) hits++;
  return { hits, draws };
}

function shareOf(hits: number, { entries, population, confidence }: Draws<unknown>): Estimate {
  return shareEstimate(hits, entries.length, population, confidence);
}
