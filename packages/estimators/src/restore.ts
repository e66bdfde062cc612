import { createSampler, type Codec, type Sampler } from '@scubed/sampler';
import {
  checkObject,
  decodeSnapshot,
  refuse,
  show,
  StateReader,
  type Windowed,
} from '@scubed/sampler/internal';
import { DENSITY_MAKERS } from './density/makers';
import { ExactFrequencies } from './frequency/exact-frequencies';
import { FrequencyEstimator } from './frequency/frequency-estimator';
import { STEP_MAKERS } from './step-biased/makers';
import { TRIANGLE_MAKERS } from './triangles/makers';

/** Anything that `restore` can return. Its `kind` tells which. */
export type Restored<T = unknown> = Sampler<T> | FrequencyEstimator | ExactFrequencies;

/** What a snapshot cannot hold. */
export interface RestoreOptions<T = unknown> {
  /** The clock, if the object had one. Without it every `add` needs a time, and queries do not advance. */
  clock?: () => number;
  /** The codec that `snapshot` was given. */
  codec?: Codec<T>;
}

const MAKERS: Record<string, (options: never) => Windowed> = {
  ...TRIANGLE_MAKERS,
  ...DENSITY_MAKERS,
  ...STEP_MAKERS,
  sampler: createSampler,
  frequency: (options) => new FrequencyEstimator(options),
  'exact-frequencies': (options) => new ExactFrequencies(options),
};

/**
 * Rebuilds a sampler or estimator from its `snapshot()`. It goes on exactly as the original would have.
 * Cut-off, altered, foreign and newer bytes give a `RangeError`. O(bytes).
 */
export function restore<R extends Restored = Restored>(bytes: Uint8Array, options: RestoreOptions = {}): R {
  checkObject('options', options, '{ clock: Date.now }');
  const { clock, codec } = options;
  const root = new StateReader(decodeSnapshot(bytes));
  const kind = root.value('kind');
  if (typeof kind !== 'string' || !Object.hasOwn(MAKERS, kind)) {
    throw new RangeError(
      `the snapshot holds a ${show(kind)}, which this release does not know; upgrade scubed`,
    );
  }
  const coded = root.value('coded') === true;
  if (coded && typeof codec?.decode !== 'function') {
    refuse('codec', 'the { encode, decode } that this snapshot was written with', codec);
  }
  const restored = MAKERS[kind]({ ...(root.value('options') as object), clock } as never);
  restored.timeline.now = root.number('now');
  restored.timeline.lateItems = root.whole('lateItems');
  restored.load(root.part('state'), coded ? codec : undefined);
  return restored as R;
}
