import { StepBiasedSampler, type StepBiasedOptions } from './step-biased-sampler';

/** How `restore` makes each kind of this folder from its stored options. */
export const STEP_MAKERS = {
  'step-biased': (options: StepBiasedOptions): StepBiasedSampler => new StepBiasedSampler(options),
};
