import { refuse } from '@scubed/sampler/internal';

/** No double has a natural logarithm beyond ±745. */
const LOG_RANGE = 745;
/** `quickLog` errs by under 1.1 · 10^-6, so a bin's edges are widened by this much. */
const SLACK = 1.2e-6;

const DOUBLE = new DataView(new ArrayBuffer(8));
const LOGS = /* @__PURE__ */ Float64Array.from({ length: 1025 }, (_, at) => Math.log1p(at / 1024));

/** The natural logarithm, from a double's exponent and first 20 bits. `Math.log` took a fifth of `add`. */
function quickLog(size: number): number {
  DOUBLE.setFloat64(0, size);
  const bits = DOUBLE.getInt32(0);
  const exponent = bits >> 20;
  if (exponent === 0) return Math.log(size);
  const at = (bits >> 10) & 1023;
  return (exponent - 1023) * Math.LN2 + LOGS[at] + (LOGS[at + 1] - LOGS[at]) * ((bits & 1023) / 1024);
}

/**
 * Numbers the bins, whose edges grow by the ratio 1 + accuracy. So any two values of one bin are within
 * `accuracy` of each other. A negative value has the bitwise complement of its size's bin. Zero has no bin.
 */
export class Scale {
  /** The most bins in a span: enough for every value over 18 powers of ten. Beyond it, bins are joined. */
  readonly mostBins: number;
  /** Bins for each unit of the natural logarithm. */
  private readonly perUnit: number;
  private readonly binOfOne: number;

  constructor(readonly accuracy = 0.01) {
    if (!(typeof accuracy === 'number' && accuracy >= 0.0001 && accuracy <= 0.5)) {
      refuse('accuracy', 'from 0.0001 to 0.5, such as 0.01 for 1%', accuracy, 'number');
    }
    this.perUnit = 1 / (Math.log1p(accuracy) - 2 * SLACK);
    this.binOfOne = Math.ceil(LOG_RANGE * this.perUnit);
    this.mostBins = Math.ceil(18 * Math.LN10 * this.perUnit) + 1;
  }

  binOf(value: number): number {
    const bin = (quickLog(Math.abs(value)) * this.perUnit + this.binOfOne) | 0;
    return value < 0 ? ~bin : bin;
  }

  /** A bound on the values of a bin that joins 2^shift of the finest: the lower for side 0, the upper for 1. */
  edge(bin: number, shift: number, side: number): number {
    if (bin < 0) return 0 - this.edge(~bin, shift, 1 - side);
    return Math.exp((((bin + side) << shift) - this.binOfOne) / this.perUnit + (side ? SLACK : -SLACK));
  }
}

/** What the series of one estimator have in common. */
export interface Layout {
  scale: Scale;
  /** The window's length in stamps: milliseconds if `timed`, and else positions. */
  length: number;
  timed: boolean;
  /** A window of up to this many values keeps them all raw. */
  exactUpTo: number;
}
