/** Lines that match a template of `logs/template.ts` with no leniency. */
import { BACKSLASH, CLOSE_BRACKET, COMMA, DASH, OPEN_BRACKET, PLUS, QUOTE, SPACE } from '../src/ascii';
import { Kind, Need } from '../src/kernel/layout';
import { Form, Step } from '../src/kernel/plans';
import { byteAt, clear, digitsEnd, find, holds, setCell, spells } from './bytes';
import { cutField } from './requests';

const NO_MATCH = -1;

function fieldEnd(step: Step, start: i32, end: i32): i32 {
  const stop = step.stop;
  let at = start;
  switch (step.kind) {
    case Kind.Word:
      at = find(at, end, SPACE, stop);
      for (let left = step.spaces; left > 0 && at < end && byteAt(at) === SPACE; left--)
        at = find(at + 1, end, SPACE, stop);
      return at;
    case Kind.Number:
      at = digitsEnd(at + i32(at < end && (byteAt(at) === DASH || byteAt(at) === PLUS)), end);
      return at > start && (at === end || byteAt(at) === stop || byteAt(at) === SPACE) ? at : NO_MATCH;
    case Kind.Dash:
      return at < end && byteAt(at) === DASH ? at + 1 : NO_MATCH;
    case Kind.List:
      while (true) {
        at = find(at, end, SPACE, stop);
        if (stop === COMMA && step.after.length === 1 && spells(at, ', ')) at++;
        if (at + 2 >= end || byteAt(at) !== SPACE) break;
        if (at > start && byteAt(at - 1) === COMMA) at += 1;
        else if (spells(at, ' : ')) at += 3;
        else break;
      }
      return at === start || (step.dashless && byteAt(start) === DASH) ? NO_MATCH : at;
    case Kind.Text:
      if (step.after.length === 0) return end;
      while ((at = find(at, end, stop, stop)) < end && !holds(at, end, step.after)) at++;
      return at;
    case Kind.Gap:
      return find(at, end, QUOTE, OPEN_BRACKET);
    case Kind.Bracketed:
      at = find(at, end, CLOSE_BRACKET, OPEN_BRACKET);
      return at < end && byteAt(at) === CLOSE_BRACKET ? at : NO_MATCH;
    case Kind.Quoted:
      for (; (at = find(at, end, QUOTE, BACKSLASH)) < end; at++) {
        if (byteAt(at) === BACKSLASH) at++;
        else if (at + 1 === end || byteAt(at + 1) === stop) return at;
      }
      return NO_MATCH;
  }
  return at;
}

function matches(steps: StaticArray<Step>, at: i32, end: i32): bool {
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    const kind = step.kind;
    if (!holds(at, end, step.before))
      return step.need === Need.Never || (step.need === Need.UnlessEnded && at === end);
    const start = at + step.before.length;
    let stop = (at = fieldEnd(step, start, end));
    if (at === NO_MATCH) return false;
    if (kind === Kind.Quoted || kind === Kind.Bracketed) at++;
    while ((kind === Kind.Text || kind === Kind.Gap) && stop > start && byteAt(stop - 1) === SPACE) stop--;
    setCell(step.column, start, stop);
  }
  return true;
}

/** Sets the cells of the first form that matches, and says whether it can vouch for them. */
export function walkTemplate(
  forms: StaticArray<Form>,
  columns: StaticArray<i32>,
  start: i32,
  end: i32,
): bool {
  for (let form = 0; form < forms.length; form++) {
    clear(columns);
    if (!matches(forms[form].steps, start, end)) continue;
    const cuts = forms[form].cuts;
    for (let at = 0; at < cuts.length; at++) if (!cutField(cuts[at])) return false;
    return true;
  }
  return false;
}
