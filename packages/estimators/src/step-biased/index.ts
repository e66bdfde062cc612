export { StepBiasedSampler, type BiasedEntry, type StepBiasedOptions } from './step-biased-sampler';
export type { Step } from './steps';
export { stepsForBias, type BiasOptions } from './steps-for-bias';
