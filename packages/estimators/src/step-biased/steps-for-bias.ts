import type { WindowSpec } from '@scubed/sampler';
import { checkObject, checkWindow, lengthOf, refuse, type Window } from '@scubed/sampler/internal';
import { MAX_STEPS, type Step } from './steps';

/** Options of `stepsForBias`: a half-life, or a function and the window that it covers. */
export type BiasOptions = {
  /** The factor, above 1, by which the steps may differ from the bias. Default 1.25. */
  ratio?: number;
} & (
  | {
      /** The age at which an item is half as likely as the newest. */
      halfLife: WindowSpec;
      /** Default: ten half-lives. */
      window?: WindowSpec;
      bias?: undefined;
    }
  | {
      /** An item's weight by its age in items or milliseconds, 0 for the newest. It must never rise. */
      bias: (age: number) => number;
      window: WindowSpec;
      halfLife?: undefined;
    }
);

type Bias = (age: number) => number;

const DEFAULT_HALF_LIVES = 10;
/** The steps stop where all older ages together hold less than this share of the bias. */
const NEGLIGIBLE = 1e-9;

/**
 * Steps for `StepBiasedSampler` that follow a decreasing bias. Each item's probability is within a factor
 * `ratio` of being proportional to its bias, once a count window is full, or while a time window's items come at
 * a steady rate. Ages that together hold under a billionth of the bias are left out.
 *
 * There is one step for each fall of the bias by `ratio`, and each takes a binary search.
 */
export function stepsForBias(options: BiasOptions): Step[] {
  checkObject('options', options, "{ halfLife: { duration: '5m' } }");
  const { ratio = 1.25 } = options;
  if (!(Number.isFinite(ratio) && ratio > 1)) refuse('ratio', 'a finite number above 1', ratio, 'number');
  const { window, bias } = checkBias(options);
  const counted = 'items' in window;
  const length = lengthOf(window);

  const steps: Step[] = [];
  let height = bias(0);
  if (height === 0) refuse('bias(0)', 'above 0', height, 'number');
  for (let start = 0, mass = 0; height > 0;) {
    if (steps.length === MAX_STEPS) refuse('ratio', `large enough for ${MAX_STEPS} steps`, ratio, 'number');
    const end = endOfStep(bias, start, length, ratio, counted);
    mass += (height / ratio) * (end - start);
    let next = end < length ? bias(end) : 0;
    if (next * (length - end) < NEGLIGIBLE * mass) next = 0;
    // The staircase is a stack of slabs that all start at age 0. A slab's weight is its area.
    steps.push({
      window: counted ? { items: end } : { duration: end },
      weight: (height - next) * (end / length),
    });
    [start, height] = [end, next];
  }
  const total = steps.reduce((sum, { weight }) => sum + weight, 0);
  return steps.map((step) => ({ window: step.window, weight: step.weight / total }));
}

/** The first age at which the bias is more than `ratio` times below that at `start`, or else `length`. */
function endOfStep(bias: Bias, start: number, length: number, ratio: number, counted: boolean): number {
  const top = bias(start);
  let [low, high, atLow, atHigh] = [start, length, top, 0];
  for (;;) {
    const middle = counted ? Math.floor(low / 2 + high / 2) : low / 2 + high / 2;
    if (middle <= low || middle >= high) return high;
    const value = bias(middle);
    // The allowance is for rounding in the caller's function.
    if (value > atLow * (1 + 1e-9)) refuseRise(low, atLow, middle, value);
    if (atHigh > value + top * 1e-9) refuseRise(middle, value, high, atHigh);
    if (value >= top / ratio) [low, atLow] = [middle, value];
    else [high, atHigh] = [middle, value];
  }
}

function refuseRise(younger: number, less: number, older: number, more: number): never {
  throw new RangeError(
    `bias must not rise with age; got ${less} at age ${younger} and ${more} at age ${older}`,
  );
}

function checkBias({ bias, halfLife, window }: BiasOptions): { window: Window; bias: Bias } {
  if (halfLife === undefined) {
    if (typeof bias !== 'function') refuse('bias', 'a function of age, unless halfLife is given', bias);
    const checked = (age: number): number => {
      const value = bias(age);
      if (Number.isFinite(value) && value >= 0) return value;
      return refuse(`bias(${age})`, 'a finite number from 0 up', value, 'number');
    };
    return { window: checkWindow(window), bias: checked };
  }
  if (bias !== undefined) refuse('bias', 'left out when halfLife is given', bias);
  const half = checkWindow(halfLife, 'halfLife');
  const length = lengthOf(half);
  const unit = 'items' in half ? 'items' : 'duration';
  const whole = checkWindow(window === undefined ? { [unit]: DEFAULT_HALF_LIVES * length } : window);
  if (!(unit in whole)) refuse('window', `given in ${unit}, as halfLife is`, window, 'object');
  return { window: whole, bias: (age) => 2 ** (-age / length) };
}
