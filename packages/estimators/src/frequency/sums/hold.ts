/**
 * `hold`, after Estan and Varghese's sample and hold. From a key's first sample onward, all R of its occurrences
 * were counted, which gives g(R) for certain. The items that no count covers are unseen, and their number is known.
 * Each is credited with the mean Δg(R) of the sampled keys, weighted by the odds of their samples.
 */
import type { Estimate } from '@scubed/sampler';
import { exactly } from '@scubed/sampler/internal';
import type { WindowSample } from '../window-sample';
import { observedIn, UnseenSum, type Observed } from './interval';
import {
  clamp,
  estimateWithin,
  totalsOf,
  type KeySums,
  type Range,
  type Term,
  type Totals,
} from './key-sums';
import { greatestCount, sumOver, talliesFor, Tally, UNSAMPLED } from './observations';

export function hold(sample: WindowSample): KeySums {
  const totals = totalsOf(sample);
  const tallies = talliesFor(sample.stretches, totals);
  sample.forEachKey((_id, count, stretch, _position, weight) => tallies[stretch].add(count, weight));
  return holdSums(observedIn(sample, tallies, totals));
}

/** Takes one observation of each key, at its first sample. */
export function holdSums(observed: Observed): KeySums {
  const { totals, strata } = observed;
  const counted = sumOver(strata, ({ count }) => count);
  const heaviest = greatestCount(strata);

  function sum(term: Term, confidence: number): (total: number) => Estimate {
    const known = sumOver(strata, ({ count }) => term(count));
    const unseenSum = new UnseenSum(observed, term);
    return (total) => {
      const unseen = Math.max(0, total - counted);
      // A sum of weights is rounded, so there it takes a sample that holds every item.
      if (totals.weighted ? strata.every(({ odds }) => odds === 0) : unseen === 0) return exactly(known);
      const possible = possibleSums(term, { known, heaviest, unseen }, totals);
      const { amount, slope } = unseenSum.observed;
      // With no sample at all, the few items that are unseen are taken to be like the raw ones.
      if (amount === 0) {
        return estimateWithin(clamp(counted && (known * total) / counted, possible), possible, possible);
      }
      const [low, high] = unseenSum.range(unseen, confidence);
      return estimateWithin(known + unseen * slope, [known + low, known + high], possible);
    };
  }
  return { totals, counted, heaviest, sum };
}

/** The truth lies between all unseen items being new keys, and all being the heaviest key. */
export function possibleSums(
  term: Term,
  { known, heaviest, unseen }: Record<'known' | 'heaviest' | 'unseen', number>,
  { weighted, items }: Totals,
): Range {
  const newKeys = weighted ? items.high : unseen;
  const ends = [newKeys && newKeys * term(unseen / newKeys), term(heaviest + unseen) - term(heaviest)];
  return [known + Math.min(...ends), known + Math.max(...ends)];
}

/** `hold` where nothing is unseen. `items` is the number of items, if the frequencies are sums of weights. */
export function exactSums(frequencies: Float64Array | Int32Array, items?: Estimate): KeySums {
  // Sorted weights add up alike however ids were dealt.
  const counts = items ? frequencies.filter((count) => count > 0).sort() : frequencies;
  let sum = 0;
  for (let at = 0; at < counts.length; at++) sum += counts[at];
  const totals = totalsOf({ items: items ?? exactly(sum), total: exactly(sum), weighted: !!items });
  const tally = new Tally(UNSAMPLED, totals);
  for (let at = 0; at < counts.length; at++) tally.add(counts[at]);
  return holdSums({ totals, strata: [tally.stratum()], overallOdds: 0 });
}
