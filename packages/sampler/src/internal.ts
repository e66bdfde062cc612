/** What the other packages build on. Users cannot import it, so it may change. */
export type { Decoders, Encoders, Reading, Stretch, Visitor } from './core';
export { nthLeast } from './nth-least';
export { mix, Random } from './random/random';
export { Sampled } from './sampled';
export { Sampler, toEntry } from './sampler';
export { damaged, decodeSnapshot } from './snapshot/decode';
export { checkSeed, DEFAULT_SIZE } from './seeded';
export { decodersOf, encodersOf } from './snapshot/codec';
export { encodeSnapshot } from './snapshot/encode';
export { openSnapshot, StateReader, type State } from './snapshot/state-reader';
export { NumberQueue } from './taper/number-queue';
export { Taper, type TaperPlan } from './taper/taper';
export { addRun, addToTail } from './time/runs';
export type { Labels, Tracker } from './tracker';
export { Ladder } from './weighted/ladder';
export { WeightSampled } from './weighted/weight-sampled';
export { WeightedSampler } from './weighted/weighted-sampler';
export { checkWeight, checkWeights } from './weighted/weights';
export { timeAt, toList, type Times } from './window/batch';
export { checkChoice, checkFraction, checkObject, checkWhole, MAX_SIZE, refuse, show } from './window/checks';
export { LONGEST_TIMER, parseDuration } from './window/duration';
export { ItemQueue } from './window/item-queue';
export {
  AS_OF,
  checkClock,
  checkTime,
  checkWindow,
  firstActive,
  isActive,
  lengthOf,
  optionalTime,
  readClock,
  type Timeline,
  type View,
  type Window,
} from './window/timeline';
export { exactly, sumOfEstimates, Windowed } from './window/windowed';
