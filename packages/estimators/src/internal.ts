/** What the other packages build on. Users cannot import it, so it may change. */
export { checkKey, hashKey } from './keys';
export { rankBounds, rankOf, shareBounds } from './questions/hypergeometric';
export { Distribution } from './quantiles/distribution';
export { MOST_GROUPS } from './quantiles/grouped-quantile-estimator';
export { addressBits } from './explain/addresses';
export { equalsText, literal } from './explain/wording';
export { FEWEST_ITEMS, waitAt } from './shifts/baseline';
export { Pacer } from './streams/pacer';
export { Schedule } from './streams/schedule';
export { combineEntropy, mergeTop, sumIndependent } from './combine/parts';
export { estimateDistinct, type DistinctSum } from './distinct/held';
export { checkMemory, LEAST_MEMORY, parseBytes } from './frequency/budget/memory-option';
export { checkMethod } from './frequency/frequencies';
export { checkOrder } from './frequency/sums/metrics';
export { checkLevel, quantileOf } from './questions/values';
