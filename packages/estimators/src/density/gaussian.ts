import * as mathjs from 'mathjs/number';

/** Beyond this many bandwidths lies less than 10^-15 of a kernel. */
export const REACH = 8;

type Erf = (value: number) => number;
interface ErfFactory {
  createErf(dependencies: { typed: unknown }): Erf;
}

/**
 * The `erf` of mathjs, built from its factory for plain numbers only. The ready-made one brings in the
 * dispatch on argument types, which is ten times the code and runs whenever the library is imported.
 */
function numberErf(): Erf {
  const typed = (_name: string, signatures: { number: Erf }): Erf => signatures.number;
  typed.referToSelf = (): undefined => undefined;
  return (mathjs as unknown as ErfFactory).createErf({ typed });
}

const erf = /* @__PURE__ */ numberErf();

/** The share of a standard normal distribution below `z`. */
export function normalBelow(z: number): number {
  return z <= -REACH ? 0 : z >= REACH ? 1 : (1 + erf(z * Math.SQRT1_2)) / 2;
}
