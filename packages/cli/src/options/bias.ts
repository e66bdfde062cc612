/** The flags that make `scubed sample` favour recent rows. */
import { stepsForBias, type Step } from '@scubed/estimators';
import { lengthOf } from '@scubed/sampler/internal';
import { Option } from 'commander';
import { badUsage, refusedAs } from '../failure';
import { stored, type MonitorFlags } from './flags';
import { isAll, refuse, span, spanText, toNumber, type Span } from './values';

export interface BiasFlags extends MonitorFlags {
  /** Kept as text, in one spelling, so that a state file can compare it. */
  steps?: string;
  halfLife?: Span;
}

function parseSteps(text: string): { window: Span; weight: number }[] {
  return text.split(',').map((step) => {
    const [length, given = '1', ...rest] = step.split(':').map((part) => part.trim());
    const weight = toNumber(given);
    if (rest.length > 0 || !(weight > 0 && weight < Infinity))
      refuse('span:weight pairs, such as 100:3,10000:1');
    return { window: span(length), weight };
  });
}

const stepsText = (text: string): string =>
  parseSteps(text)
    .map(({ window, weight }) => `${spanText(window)}:${weight}`)
    .join();

export const biasFlags = (): Option[] => [
  stored(
    new Option('--steps <span:weight,...>', 'each draw picks one of these windows by weight').argParser(
      stepsText,
    ),
  ),
  stored(
    new Option('--half-life <span>', 'a row this much older is half as likely')
      .argParser(span)
      .conflicts('steps'),
  ),
];

/** The steps that the flags ask for, if any. */
export function stepsOf({ steps, halfLife, window }: Partial<BiasFlags>): Step[] | undefined {
  if (halfLife) return refusedAs(badUsage, () => stepsForBias({ halfLife, window }));
  return steps === undefined ? undefined : parseSteps(steps);
}

/** Makes the window the longest step. */
export function prepareBias(flags: Partial<BiasFlags>): void {
  if (flags.halfLife && flags.window && isAll(flags.window))
    throw badUsage('--half-life cannot reach over --window all; give a length, or leave --window out');
  const windows = stepsOf(flags)?.map(({ window }) => window as Span);
  if (!windows) return;
  const longest = windows.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
  if (flags.steps !== undefined && flags.window && spanText(flags.window) !== spanText(longest)) {
    throw badUsage(
      `--window ${spanText(flags.window)} is not the longest step, ${spanText(longest)}; leave it out`,
    );
  }
  flags.window ??= longest;
}
