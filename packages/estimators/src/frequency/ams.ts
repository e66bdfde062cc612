import { refuse, type Sampled, type View, type Visitor } from '@scubed/sampler/internal';
import { mapEstimate } from '../estimates';
import type { Key } from '../keys';
import { unitsOf, type Draws, type Evidence } from './evidence';
import type { SampleReader } from './sample-reader';
import { groupsFor } from './sample-sizes';
import { Tally, type Row } from './tally';

export type Drawing = Pick<Sampled<Key, number>, 'size' | 'seen' | 'select' | 'queryRandom'>;

/**
 * The estimator of Alon, Matias and Szegedy, as in the paper's section 6: n times the mean of Δg(r). With weights
 * it is the total times the mean Δg for each unit of a drawn item's weight.
 */
export function amsEvidence(
  sampler: Drawing,
  view: View,
  reader: SampleReader,
  delta: number | undefined,
): Evidence {
  const { size } = sampler;
  const { tailStart, sight } = reader;
  const weighted = sight.weight && unitsOf(sight.weight, sight.items);
  const unit = weighted?.unit ?? 1;
  const total = mapEstimate(reader.total, (value) => value / unit);
  const raw = reader.tail.onward();
  const countFrom = (sample: Key, position: number, weight = 1): number =>
    position >= tailStart ? raw[position - tailStart] : reader.after(sample as number) + weight;

  function independentDraws(): Draws {
    const [counts, weights] = [new Float64Array(size), new Float64Array(size)];
    const record: Visitor<Key> = (sample, position, _time, lane, weight = 1) => {
      counts[lane] = countFrom(sample, position, weight) / unit;
      weights[lane] = weight / unit;
    };
    sampler.select(view, record, { random: sampler.queryRandom(1), replacement: true });
    return { counts, weights };
  }

  const odds = weighted ? total.value / size : Math.max(0, total.value / size - 1);
  const draws = weighted || delta !== undefined ? independentDraws() : undefined;
  let rows: Row[];
  if (weighted && draws) {
    const { counts, weights } = draws;
    rows = Array.from(counts, (count, at) => ({ count, weight: weights[at], unseen: odds, observations: 1 }));
  } else {
    const tally = new Tally();
    sampler.select(view, (sample, position) => tally.add(countFrom(sample, position)));
    rows = tally.rows(odds);
  }
  const groups = draws && delta !== undefined ? { ...draws, length: groupsFor(delta) } : undefined;
  return {
    of: 'items',
    strata: [{ odds, samples: Infinity, rows }],
    splits: [],
    total,
    odds,
    groups,
    weighted,
  };
}

export function checkGroups(delta: number | undefined, size: number): void {
  if (delta !== undefined && groupsFor(delta) > size) {
    refuse(
      'delta',
      `larger: it needs ${groupsFor(delta)} groups of samples, and size is ${size}`,
      delta,
      'number',
    );
  }
}
