import {
  createSampler,
  createWeightedSampler,
  type Codec,
  type Sampler,
  type WeightedSampler,
} from '@scubed/sampler';
import { checkObject, openSnapshot, refuse, show } from '@scubed/sampler/internal';
import { DensityEstimator, ExactDensity } from './density';
import { DistinctEstimator, ExactDistinct, ExactSpread, SpreadEstimator } from './distinct';
import { ExactFrequencies } from './frequency/exact/exact-frequencies';
import { ExactWeightedFrequencies } from './frequency/exact/exact-weighted-frequencies';
import { FrequencyEstimator } from './frequency/frequency-estimator';
import { WeightedFrequencyEstimator } from './frequency/weighted-frequency-estimator';
import {
  ExactGroupedQuantiles,
  ExactQuantiles,
  GroupedQuantileEstimator,
  QuantileEstimator,
} from './quantiles';
import { ShiftDetector, type ShiftOptions } from './shifts';
import { StepBiasedSampler } from './step-biased';
import {
  ExactIncidenceTriangles,
  ExactTriangles,
  IncidenceTriangleEstimator,
  TriangleEstimator,
} from './triangles';

/** Any window that `restore` can return. Its `kind` tells which. */
export type Restored<T = unknown> =
  | Sampler<T>
  | WeightedSampler<T>
  | StepBiasedSampler<T>
  | FrequencyEstimator
  | ExactFrequencies
  | WeightedFrequencyEstimator
  | ExactWeightedFrequencies
  | DistinctEstimator
  | ExactDistinct
  | SpreadEstimator
  | ExactSpread
  | QuantileEstimator
  | ExactQuantiles
  | GroupedQuantileEstimator
  | ExactGroupedQuantiles
  | TriangleEstimator
  | ExactTriangles
  | IncidenceTriangleEstimator
  | ExactIncidenceTriangles
  | DensityEstimator
  | ExactDensity;

/** What a snapshot cannot hold. */
export interface RestoreOptions<T = unknown> {
  /** The clock, if the object had one. Without it every `add` needs a time, and queries do not advance. */
  clock?: () => number;
  /** The codec that `snapshot` was given. */
  codec?: Codec<T>;
}

const MAKERS: Record<Restored['kind'], (options: never) => Restored> = {
  sampler: createSampler,
  'weighted-sampler': createWeightedSampler,
  'step-biased': (options) => new StepBiasedSampler(options),
  frequency: (options) => new FrequencyEstimator(options),
  'exact-frequencies': (options) => new ExactFrequencies(options),
  'weighted-frequency': (options) => new WeightedFrequencyEstimator(options),
  'exact-weighted-frequencies': (options) => new ExactWeightedFrequencies(options),
  distinct: (options) => new DistinctEstimator(options),
  'exact-distinct': (options) => new ExactDistinct(options),
  spread: (options) => new SpreadEstimator(options),
  'exact-spread': (options) => new ExactSpread(options),
  quantiles: (options) => new QuantileEstimator(options),
  'exact-quantiles': (options) => new ExactQuantiles(options),
  'grouped-quantiles': (options) => new GroupedQuantileEstimator(options),
  'exact-grouped-quantiles': (options) => new ExactGroupedQuantiles(options),
  triangles: (options) => new TriangleEstimator(options),
  'exact-triangles': (options) => new ExactTriangles(options),
  'incidence-triangles': (options) => new IncidenceTriangleEstimator(options),
  'exact-incidence-triangles': (options) => new ExactIncidenceTriangles(options),
  density: (options) => new DensityEstimator(options),
  'exact-density': (options) => new ExactDensity(options),
};

/**
 * Rebuilds a sampler, an estimator or a `ShiftDetector` from its `snapshot()`. It goes on exactly as the original would have.
 * Cut-off, altered, foreign and newer bytes give a `RangeError`. The type argument is not checked: test
 * `kind` where the bytes could be of anything. O(bytes).
 */
export function restore<R extends Restored | ShiftDetector = Restored>(
  bytes: Uint8Array,
  options: RestoreOptions = {},
): R {
  checkObject('options', options, '{ clock: Date.now }');
  const { clock, codec } = options;
  const root = openSnapshot(bytes);
  const kind = root.value('kind') as (Restored | ShiftDetector)['kind'];
  root.expect(typeof kind === 'string', 'kind');
  if (kind === 'shift-detector') {
    const detector = new ShiftDetector(root.value('options') as ShiftOptions);
    detector.load(root.part('state'));
    return detector as R;
  }
  if (!Object.hasOwn(MAKERS, kind)) {
    throw new RangeError(
      `the snapshot holds a ${show(kind)}, which this release does not know; upgrade scubed`,
    );
  }
  const coded = root.value('coded') === true;
  if (coded && typeof codec?.decode !== 'function') {
    refuse('codec', 'the { encode, decode } that this snapshot was written with', codec);
  }
  const restored = MAKERS[kind]({ ...(root.value('options') as object), clock } as never);
  const { timeline } = restored;
  timeline.now = root.number('now');
  root.expect(Number.isNaN(timeline.now) || (timeline.timed && Number.isFinite(timeline.now)), 'now');
  timeline.lateItems = root.whole('lateItems');
  restored.load(root.part('state'), coded ? codec : undefined);
  return restored as R;
}
