import { Kind, Need } from '../kernel/layout';
import type { Step } from '../kernel/plans';
import type { Row } from '../row';
import { columnOf, type Wanted } from '../text/line-table';
import {
  CLOSE_BRACKET,
  COLON,
  COMMA,
  DASH,
  findEither,
  findQuote,
  holdsAt,
  isDigit,
  OPEN_BRACKET,
  PLUS,
  QUOTE,
  SPACE,
} from '../scan';

/** The kinds of fields that are not in quotes or brackets, by name or as in `${name:kind}`. Others are words. */
const KINDS: [RegExp, Kind][] = [
  [/^word$/, Kind.Word],
  [/^(?:status|bytes|number)$/, Kind.Number],
  [/^dash$/, Kind.Dash],
  [/^(?:v?host|forwarded_for|upstream_(?:addr|status|\w+_time|\w+_length|bytes_\w+)_*)$/, Kind.List],
  [/^(?:user|agent|referer|headers|text)$/, Kind.Text],
  [/^gap$/, Kind.Gap],
];

/** How much a line may depart from what today's servers write. Each level is tried only if those before fail. */
export const enum Leniency {
  None,
  /** A user's name may hold ` [`, a request may hold `" `, and spaces may be doubled. */
  Loose,
  /** A backslash escapes nothing, as in old servers' logs. */
  Raw,
}

const FIELD = /\$(?:(\w+)|\{([^}:]+)(?::(\w+))?\})/;

function stepsOf(template: string, wanted: Wanted[]): Step[] {
  const parts = template.split(FIELD);
  const steps: Step[] = [];
  for (let at = 0; at < parts.length; at += 4) {
    const [before, plain, braced, hint = '', following = ''] = parts.slice(at, at + 5);
    const name = plain ?? braced ?? '';
    const around = `${before.slice(-1)}${following.slice(0, 1)}`;
    const enclosed = around === '""' ? Kind.Quoted : around === '[]' ? Kind.Bracketed : undefined;
    const kind = enclosed ?? KINDS.find(([names]) => names.test(hint || name))?.[1] ?? Kind.Word;
    let after = following;
    if (enclosed) parts[at + 4] = after = following.slice(1);
    // A host right before a URL ends at its slash.
    else if (following === '' && at + 5 < parts.length) after = '/';
    if (name === '' && before === '') break;
    steps.push({
      kind: name === '' ? Kind.None : kind,
      need: Need.Never,
      before: Buffer.from(before),
      after: Buffer.from(after),
      stop: Buffer.from(`${after} `)[0],
      spaces: Number(hint) || 0,
      dashless: at === 4 && (parts[1] ?? parts[2]) === 'vhost',
      column: columnOf(wanted, name),
    });
  }
  return steps;
}

/** The names of a template's fields. */
export const fieldsOf = (template: string): string[] =>
  Array.from(template.matchAll(new RegExp(FIELD, 'g')), ([, plain, braced]) => plain ?? braced);

/**
 * Matches lines against text with `$fields` in it. It never steps back over a field, so that a line costs
 * linear time, and no text in one field can move another.
 */
export class Template {
  readonly steps: Step[];

  /** Lines may end anywhere in `optional`, which is read only as far as it is wanted, or to its end if `whole`. */
  constructor(required: string, optional: string, wanted: Wanted[], whole: boolean) {
    const steps = (this.steps = stepsOf(required + optional, wanted));
    const always = optional === '' ? steps.length : fieldsOf(required).length;
    const needed = Math.max(always, steps.findLastIndex(({ column }) => column >= 0) + 1);
    // A line that goes on in another way between its first optional field and a wanted one is damaged.
    for (let at = 0; at < needed; at++)
      if (at !== always) steps[at].need = at < always ? Need.Always : Need.UnlessEnded;
    if (!whole) steps.length = needed;
  }

  /** Sets the wanted cells, and returns where the match ends, or −1. */
  match(row: Row, start: number, end: number, leniency: Leniency): number {
    const { steps } = this;
    const { bytes } = row;
    let at = start;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      const { before, kind, need } = step;
      let from = at + before.length;
      if (from > end || !holdsAt(bytes, at, before))
        return need === Need.Never || (need === Need.UnlessEnded && at === end) ? at : -1;
      if (leniency !== Leniency.None && bytes[from - 1] === SPACE)
        while (from < end && bytes[from] === SPACE) from++;
      if (kind === Kind.Number) at = numberEnd(bytes, from, end, step.stop);
      else if (kind === Kind.Dash) at = from < end && bytes[from] === DASH ? from + 1 : -1;
      else at = this.fieldEnd(row, index, from, end, leniency);
      if (at < 0) return -1;
      if (step.column >= 0)
        row.set(step.column, from, kind === Kind.Text || kind === Kind.Gap ? trim(bytes, from, at) : at);
      if (kind === Kind.Quoted || kind === Kind.Bracketed) at++;
    }
    return at;
  }

  private fieldEnd(row: Row, index: number, start: number, end: number, leniency: Leniency): number {
    const { bytes, view } = row;
    const { kind, after, spaces, stop, dashless } = this.steps[index];
    let at = start;
    switch (kind) {
      case Kind.Word:
        at = findEither(view, at, end, SPACE, stop);
        for (let left = spaces; left > 0 && at < end && bytes[at] === SPACE; left--) {
          at = findEither(view, at + 1, end, SPACE, stop);
        }
        return at;
      case Kind.List:
        at = listEnd(row, start, end, this.steps[index]);
        return at === start || (dashless && bytes[start] === DASH) ? -1 : at;
      case Kind.Text:
        return textEnd(row, start, end, after, leniency);
      case Kind.Gap:
        while (at < end && bytes[at] !== QUOTE && bytes[at] !== OPEN_BRACKET) at++;
        return at;
      case Kind.Bracketed:
        at = findEither(view, at, end, CLOSE_BRACKET, OPEN_BRACKET);
        return at < end && bytes[at] === CLOSE_BRACKET ? at : -1;
      case Kind.Quoted:
        for (; ; at++) {
          at = leniency === Leniency.Raw ? findEither(view, at, end, QUOTE, QUOTE) : findQuote(view, at, end);
          if (at === end) return -1;
          if (at + 1 < end && bytes[at + 1] !== stop) continue;
          if (leniency === Leniency.None || this.steps[index + 1]?.kind !== Kind.Number) return at;
          if (numberEnd(bytes, at + 1 + after.length, end, SPACE) > 0) return at;
        }
      default:
        return at;
    }
  }
}

function trim(bytes: Buffer, start: number, end: number): number {
  while (end > start && bytes[end - 1] === SPACE) end--;
  return end;
}

function numberEnd(bytes: Buffer, start: number, end: number, stop: number): number {
  let at = start < end && (bytes[start] === DASH || bytes[start] === PLUS) ? start + 1 : start;
  while (at < end && isDigit(bytes[at])) at++;
  return at > start && (at === end || bytes[at] === stop || bytes[at] === SPACE) ? at : -1;
}

function listEnd({ bytes, view }: Row, start: number, end: number, { stop, after }: Step): number {
  for (let at = start; ;) {
    at = findEither(view, at, end, SPACE, stop);
    // Between fields that commas divide, a comma and a space still go on with the list.
    if (
      stop === COMMA &&
      at + 1 < end &&
      bytes[at] === COMMA &&
      bytes[at + 1] === SPACE &&
      after.length === 1
    )
      at++;
    if (at + 2 >= end || bytes[at] !== SPACE) return at;
    if (at > start && bytes[at - 1] === COMMA) at += 1;
    else if (bytes[at + 1] === COLON && bytes[at + 2] === SPACE) at += 3;
    else return at;
  }
}

function textEnd(row: Row, start: number, end: number, after: Buffer, leniency: Leniency): number {
  const { bytes, view } = row;
  if (after.length === 0) return end;
  if (leniency !== Leniency.None && after.at(-1) === OPEN_BRACKET) {
    // Servers escape the quotes in a user's name, so the true bracket is the last before a quote. No name is "".
    for (let at = findQuote(view, start + 2, end); at >= start; at--)
      if (holdsAt(bytes, at, after)) return at;
    return -1;
  }
  for (let at = start; (at = findEither(view, at, end, after[0], after[0])) < end; at++) {
    if (at + after.length <= end && holdsAt(bytes, at, after)) return at;
  }
  return end;
}
