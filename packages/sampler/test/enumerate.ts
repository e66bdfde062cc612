import { fraction, type Fraction } from 'mathjs';
import { Random } from '../src/random/random';

/** Coins that follow a script, and note the branches that they pass. */
export class ScriptedRandom extends Random {
  script: number[] = [];
  widths: number[] = [];
  numerator = 1n;
  denominator = 1n;

  branch(width) {
    const depth = this.widths.push(width) - 1;
    return (this.script[depth] ??= 0);
  }

  below(limit) {
    if (!(limit >= 1)) throw new Error(`a coin with ${limit} sides`);
    this.denominator *= BigInt(limit);
    return this.branch(limit);
  }

  coins(count) {
    return this.below(2 ** count);
  }

  chance(numerator, denominator) {
    if (numerator > denominator) throw new Error(`a probability of ${numerator}/${denominator}`);
    if (numerator === denominator) return true;
    const heads = this.branch(2) === 0;
    this.numerator *= BigInt(heads ? numerator : denominator - numerator);
    this.denominator *= BigInt(denominator);
    return heads;
  }

  share(part, whole) {
    return part > 0 && this.chance(part, whole);
  }

  /** With whole weights, the unit that a point falls in decides all. */
  point(length) {
    return this.below(length) + 0.5;
  }

  /** The definition of the skip, coin by coin. */
  nextTaken(size, seen, limit) {
    while (seen < limit && !this.chance(size, seen + 1)) seen++;
    return Math.min(seen, limit);
  }
}

/** Runs `experiment` on every outcome of its coins, and returns each result's exact probability. */
export function enumerate(experiment: (random: Random) => string, Coins = ScriptedRandom) {
  const random = new Coins();
  const sums = new Map<string, Map<bigint, bigint>>();
  do {
    random.widths = [];
    random.numerator = random.denominator = 1n;
    const result = experiment(random);
    const sum = sums.get(result) ?? new Map();
    sums.set(result, sum.set(random.denominator, (sum.get(random.denominator) ?? 0n) + random.numerator));
    const { script, widths } = random;
    while (script.length > 0 && ++script[script.length - 1] === widths[script.length - 1]) script.pop();
  } while (random.script.length > 0);

  const total = (sum): Fraction =>
    [...sum].reduce(
      (all, [denominator, numerator]) => all.add(fraction(numerator, denominator)),
      fraction(0),
    );
  return new Map([...sums].map(([result, sum]) => [result, total(sum)]));
}

/** Every answer that a sampler may give for the positions `from..to`: subsets in order, or sequences. */
export function answers(from, to, size, replacement): number[][] {
  if (size === 0 || from >= to) return [[]];
  const count = replacement ? size : Math.min(size, to - from);
  const all = [];
  for (let first = from; first < (replacement ? to : to - count + 1); first++) {
    for (const rest of answers(replacement ? from : first + 1, to, count - 1, replacement))
      all.push([first, ...rest]);
  }
  return all;
}

/** Whether exactly the expected results occur, all with one probability. */
export function isUniform(distribution: Map<string, Fraction>, expected: unknown[]) {
  const each = fraction(1, expected.length);
  return (
    distribution.size === expected.length &&
    expected.every((result) => distribution.get(String(result))?.equals(each))
  );
}
