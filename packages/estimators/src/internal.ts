/** What the other packages build on. Users cannot import it, so it may change. */
export { checkKey, hashKey } from './keys';
export { rankOf } from './questions/hypergeometric';
export { Pacer } from './streams/pacer';
export { Schedule } from './streams/schedule';
export { combineEntropy, mergeTop, sumCertain, sumIndependent } from './combine/parts';
export { estimateDistinct, type DistinctSum } from './distinct/held';
export { checkMethod } from './frequency/frequencies';
export { checkOrder } from './frequency/metrics';
export { checkLevel, quantileOf } from './questions/values';
