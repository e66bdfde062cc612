import { refuse, type Sampled, type View, type Visitor } from '@scubed/sampler/internal';
import type { Key } from '../keys';
import type { Evidence } from './evidence';
import type { SampleReader } from './sample-reader';
import { groupsFor } from './sample-sizes';
import { Tally } from './tally';

/** The estimator of Alon, Matias and Szegedy, as in the paper's section 6: n times the mean of Δg(r). */
export function amsEvidence(
  sampler: Sampled<Key, number>,
  view: View,
  reader: SampleReader,
  delta: number | undefined,
): Evidence {
  const { total, tailStart } = reader;
  const raw = reader.tail.onward();
  const countFrom = (sample: Key, position: number): number =>
    position >= tailStart ? raw[position - tailStart] : reader.after(sample as number) + 1;

  const tally = new Tally();
  sampler.select(view, (sample, position) => tally.add(countFrom(sample, position)));
  const odds = Math.max(0, total.value / sampler.size - 1);
  const strata = [{ odds, samples: Infinity, rows: tally.rows(odds) }];
  const evidence: Evidence = { of: 'items', strata, splits: [], total, odds };
  if (delta === undefined) return evidence;

  const draws = new Float64Array(sampler.size);
  const record: Visitor<Key> = (sample, position, _time, lane) => (draws[lane] = countFrom(sample, position));
  sampler.select(view, record, { random: sampler.queryRandom(1), replacement: true });
  const length = groupsFor(delta);
  const each = Math.floor(draws.length / length);
  const groups = Array.from({ length }, (_, group) => draws.subarray(group * each, (group + 1) * each));
  return { ...evidence, groups };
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
