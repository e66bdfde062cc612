export { createSampler, type Sampler, type SamplerOptions } from './sampler';
export type {
  Batch,
  Codec,
  Duration,
  Entry,
  Estimate,
  LatePolicy,
  Query,
  Time,
  WindowOptions,
  WindowSpec,
} from './vocabulary';
export {
  createWeightedSampler,
  type WeightedEntry,
  type WeightedSampler,
  type WeightedSamplerOptions,
} from './weighted/weighted-sampler';
