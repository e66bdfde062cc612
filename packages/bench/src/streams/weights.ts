import { uniformFrom } from './chance';

const LAWS = {
  /** Whole bytes from 40 up, with a tail of exponent 1.3. */
  Pareto: (_at: number, uniform: number): number => Math.ceil(40 * uniform ** (-1 / 1.3)),
  /** Each item outweighs all that follow, until the doubles run out and the weights start again. */
  halving: (at: number): number => 2 ** (900 - (at % 1900)),
};

export type WeightLaw = keyof typeof LAWS;

export function weightsOf(law: WeightLaw, length: number): Float64Array {
  const uniform = uniformFrom(6);
  return new Float64Array(length).map((_, at) => LAWS[law](at, uniform()));
}
