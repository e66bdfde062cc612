/** Numbers that are written with a unit: durations as Go prints them, and sizes. */

/** A lone `m` is `either`: minutes beside other durations, and mega beside other sizes. */
export type Dimension = 'duration' | 'size' | 'either';

/** The terms that make up a quantity, as `1m30s` has two. Each is its digits, and its unit. */
export interface Quantity {
  dimension: Dimension;
  sign: number;
  terms: [digits: string, unit: string][];
}

/** Each unit in seconds, as a multiplier and a power of ten. Unicode has two signs for micro. */
const DURATIONS = new Map(
  (
    [
      ['ns', 1, -9],
      ['us µs μs usec', 1, -6],
      ['ms msec', 1, -3],
      ['s sec secs seconds', 1, 0],
      ['m min mins', 60, 0],
      ['h', 3600, 0],
      ['d', 86_400, 0],
    ] as const
  ).flatMap(([names, ...scale]) => names.split(' ').map((name) => [name, scale] as const)),
);

/** `Mb` is missing, as it may mean bits. */
const SIZE = /^(?:[Bb]|bytes|[kKMGTP]i?B?|[kmgtp]i?b|g)$/;
const PREFIXES = 'bkmgtp';

const TERM = /(\d[\d.,]*|\.\d+) ?([a-zµμ]+) ?/giy;
/** Go's longest duration has 25 characters. */
const LONGEST = 40;

/** The quantity that this text is, if it is one. */
export function quantityOf(text: string): Quantity | undefined {
  if (text.length > LONGEST) return undefined;
  const unsigned = text.replace(/^[-+]/, '');
  const found = [...unsigned.matchAll(TERM)];
  if (found.length === 0 || found.map(([term]) => term).join('') !== unsigned) return undefined;
  const terms = found.map(([, digits, unit]): [string, string] => [digits, unit]);
  const sign = text.startsWith('-') ? -1 : 1;
  const only = terms.length === 1 ? terms[0][1] : '';
  if (only === 'm') return { dimension: 'either', sign, terms };
  if (SIZE.test(only)) return { dimension: 'size', sign, terms };
  return terms.every(([, unit]) => DURATIONS.has(unit)) ? { dimension: 'duration', sign, terms } : undefined;
}

/** Moves the decimal point, since 0.3 × 0.001 is not the double that 0.0003 is. */
export function shifted(value: number, power: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + power}`);
}

/** In seconds or in bytes. `number` reads a term's digits. */
export function valueOf(
  { sign, terms }: Quantity,
  dimension: 'duration' | 'size',
  number: (digits: string) => number,
): number {
  let sum = 0;
  for (const [digits, unit] of terms) {
    const step = PREFIXES.indexOf(unit[0].toLowerCase());
    const sizeScale = unit[1] === 'i' ? [1024 ** step, 0] : [1, 3 * step];
    const [factor, power] = (dimension === 'duration' && DURATIONS.get(unit)) || sizeScale;
    sum += factor * shifted(number(digits), power);
  }
  return sign * sum;
}
