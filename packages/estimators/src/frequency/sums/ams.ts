/**
 * `ams`: the estimator of Alon, Matias and Szegedy, as in the paper's section 6.
 *
 * Let r count an item's key from that item onward. Over one key's items, r runs from f down to 1, so their
 * Δg(r) = g(r) − g(r − 1) add up to g(f). Hence Σ g(f) is n times the mean of Δg(r) over all items, and a uniform
 * sample estimates that mean without bias. With weights, n is the total and items are drawn by weight.
 */
import type { Estimate } from '@scubed/sampler';
import type { Sampled, View, Visitor } from '@scubed/sampler/internal';
import { median } from 'simple-statistics';
import type { Key } from '../../keys';
import type { WindowSample } from '../window-sample';
import { observedIn, UnseenSum, type Observed } from './interval';
import { estimateWithin, slopeOf, totalsOf, type KeySums, type Term, type Totals } from './key-sums';
import { greatestCount, sumOver, talliesFor, Tally, type Observation } from './observations';

type Group = Pick<Observed, 'strata' | 'drawn'>;

/** The S³ sampler beneath an estimator, and the window to draw from. */
interface Draws {
  sampler: Pick<Sampled<Key, number>, 'size' | 'select' | 'queryRandom'>;
  view: View;
}

/**
 * With `groups`, the value is the median of that many means, each of its own samples. A tapered window has few
 * lanes, so it gives no `draws`: all its samples are used, each for as many items as its odds say.
 */
export function ams(sample: WindowSample, draws: Draws | undefined, groups?: number): KeySums {
  const totals = totalsOf(sample);
  const observed = draws ? observe(sample, draws, totals) : observeAll(sample, totals, 1)[0];
  const { strata, drawn } = observed;
  let parts: Group[] = [observed];
  if (groups)
    parts = draws
      ? split(independentDraws(sample, draws, totals), groups)
      : observeAll(sample, totals, groups);
  // Independent draws repeat items, so they make no part of the window certain.
  const counted = drawn ? 0 : sumOver(strata, ({ weight }) => weight);

  function sum(term: Term, confidence: number): (total: number) => Estimate {
    const mean = median(parts.map((part) => meanSlope(part, term) || 0));
    const known = drawn ? 0 : sumOver(strata, ({ count, weight }) => weight * slopeOf(term, count, weight));
    const unseenSum = new UnseenSum(observed, term);
    return (total) => {
      const [low, high] = unseenSum.range(Math.max(0, total - counted), confidence);
      return estimateWithin(total * mean, [known + low, known + high], [0, Infinity]);
    };
  }
  return { totals, counted, heaviest: greatestCount(strata), sum };
}

/** The mean of Δg(r). A draw counts once, and any other sample by the weight that it stands for. */
function meanSlope({ strata, drawn }: Group, term: Term): number {
  const share = ({ weight, unseen }: Observation): number => (drawn ? 1 : weight + unseen);
  return sumOver(strata, (one) => share(one) * slopeOf(term, one.count, one.weight)) / sumOver(strata, share);
}

/** A weighted sampler gives only independent draws. */
function observe(sample: WindowSample, draws: Draws, totals: Totals): Observed {
  const { weighted, total } = totals;
  const odds = total.value / draws.sampler.size - (weighted ? 0 : 1);
  const rate = { odds, samples: Infinity };
  if (weighted) {
    const strata = [{ ...rate, observations: independentDraws(sample, draws, totals) }];
    return { totals, strata, overallOdds: odds, drawn: true };
  }
  const tally = new Tally(rate, totals);
  const countFrom = counterOf(sample);
  draws.sampler.select(draws.view, (item, position) => tally.add(countFrom(item, position, 1)));
  return { totals, strata: [tally.stratum()], overallOdds: odds };
}

/** Gives r for a sample, or for an item of the raw tail. */
function counterOf(sample: WindowSample): (item: Key, position: number, weight: number) => number {
  const { tailStart, tail } = sample;
  const onward = tail.onward();
  return (item, position, weight) =>
    position >= tailStart ? onward[position - tailStart] : sample.after(item as number) + weight;
}

function independentDraws(
  sample: WindowSample,
  { sampler, view }: Draws,
  { total, unit }: Totals,
): Observation[] {
  const countFrom = counterOf(sample);
  const unseen = total.value / sampler.size;
  const observations = new Array<Observation>(sampler.size).fill({ count: 0, weight: 0, unseen, times: 1 });
  const record: Visitor<Key> = (item, position, _time, lane, weight = 1) => {
    observations[lane] = {
      count: countFrom(item, position, weight) / unit,
      weight: weight / unit,
      unseen,
      times: 1,
    };
  };
  sampler.select(view, record, { random: sampler.queryRandom(1), replacement: true });
  return observations;
}

/** Equal groups. What is left over goes unused. */
function split(draws: Observation[], groups: number): Group[] {
  const each = Math.floor(draws.length / groups);
  return Array.from({ length: groups }, (_, at) => ({
    strata: [{ odds: 0, samples: each, observations: draws.slice(at * each, (at + 1) * each) }],
    drawn: true,
  }));
}

/** Deals every sample and raw item to one of the groups in turn. */
function observeAll(sample: WindowSample, totals: Totals, groups: number): Observed[] {
  const { stretches, tail, tailStart } = sample;
  const countFrom = counterOf(sample);
  const tallies = Array.from({ length: groups }, () => talliesFor(stretches, totals));
  let [dealt, latest] = [0, -1];
  function deal(stretch: number, item: Key, position: number, weight = 1): void {
    // Several lanes may have drawn one item.
    if (position === latest || weight === 0) return;
    tallies[dealt++ % groups][stretch].add(countFrom(item, position, weight), weight);
    latest = position;
  }
  stretches.forEach(({ forEach }, at) =>
    forEach((item, position, _time, _slot, weight) => deal(at, item, position, weight)),
  );
  tail.ids.forEach((id, at) => deal(stretches.length, id, tailStart + at, tail.weightAt(at)));
  return tallies.map((each) => observedIn(sample, each, totals));
}
