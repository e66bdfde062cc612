import { probit } from 'simple-statistics';

/** The number of standard deviations on each side of a normal mean that hold this share. */
export function normalScore(confidence: number): number {
  return probit((1 + confidence) / 2);
}

/**
 * The standardised quantile of a skewed sum at the normal score `z`: that of a gamma distribution with the
 * same skewness, by Wilson and Hilferty's cube. Skewness is capped at an exponential's, 2.
 */
export function skewedScore(z: number, skewness: number): number {
  const skew = Math.max(-2, Math.min(2, skewness));
  if (!(Math.abs(skew) > 1e-6)) return z;
  return (2 / skew) * (Math.max(0, 1 + (skew * z) / 6 - (skew * skew) / 36) ** 3 - 1);
}
