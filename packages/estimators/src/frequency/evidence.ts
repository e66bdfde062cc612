import { refuse } from '@scubed/sampler/internal';
import type { Evidence } from './key-sum';
import type { SampleReader } from './sample-reader';
import { groupsFor } from './sample-sizes';
import { Tally } from './tally';

/** Sample and hold: after a key's earliest sample, its occurrences are counted exactly. */
export function holdEvidence(reader: SampleReader): Evidence {
  const { stretches, items, overallOdds } = reader;
  const tallies = stretches.map(() => new Tally());
  reader.forEachHeldKey((_id, count, stretch) => tallies[stretch].add(count));
  const strata = stretches.map((stretch, at) => ({ ...stretch, rows: tallies[at].rows() }));
  return { unit: 'keys', strata, items, odds: overallOdds };
}

/** The estimator of Alon, Matias and Szegedy, as in the paper's section 6: n times the mean of Δg(r). */
export function amsEvidence(reader: SampleReader, delta: number | undefined): Evidence {
  const tally = new Tally();
  const odds = reader.uniformOdds;
  for (const count of reader.uniformCounts()) tally.add(count);
  const strata = [{ odds, samples: Infinity, rows: tally.rows() }];
  const evidence: Evidence = { unit: 'items', strata, items: reader.items, odds };
  if (delta === undefined) return evidence;

  const draws = reader.independentCounts();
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
