import type { WindowSpec } from '@scubed/sampler';
import { checkObject, checkWindow, lengthOf, refuse, show, type Window } from '@scubed/sampler/internal';

/** Each step of a count window is a sampler of its own, so their number is bounded. */
export const MAX_STEPS = 1024;

/** One window of a mixture. Only the ratios of the weights matter. */
export interface Step {
  window: WindowSpec;
  weight: number;
}

export interface CheckedStep {
  readonly window: Window;
  readonly weight: number;
}

/** A frozen copy, from the shortest window to the longest. */
export function checkSteps(steps: readonly Step[]): readonly CheckedStep[] {
  const example = '{ window: { items: 100 }, weight: 3 }';
  if (!Array.isArray(steps)) refuse('steps', `an array of steps such as ${example}`, steps);
  if (steps.length < 1 || steps.length > MAX_STEPS) {
    refuse('steps.length', `from 1 to ${MAX_STEPS}`, steps.length, 'number');
  }
  const checked = Array.from(steps, (step: Step, at) => {
    checkObject(`steps[${at}]`, step, example);
    const { weight } = step;
    if (!(Number.isFinite(weight) && weight > 0)) {
      refuse(`steps[${at}].weight`, 'a finite number above 0', weight, 'number');
    }
    return Object.freeze({ window: checkWindow(step.window, `steps[${at}].window`), weight });
  });
  const other = checked.findIndex(({ window }) => 'items' in window !== 'items' in checked[0].window);
  if (other >= 0) {
    const wanted = `of the same kind as ${show(steps[0].window)}, since steps count either items or time`;
    refuse(`steps[${other}].window`, wanted, steps[other].window, 'object');
  }
  return Object.freeze(checked.sort((a, b) => lengthOf(a.window) - lengthOf(b.window)));
}
