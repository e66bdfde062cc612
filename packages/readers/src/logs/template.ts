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
} from '../text/scan';

/** How a field ends. */
const enum Kind {
  /** At a space, or at the byte that follows it in the template. */
  Word,
  /** Digits with an optional sign, or `-`. */
  Number,
  /** Only `-`. */
  Dash,
  /** Words between `, ` or ` : `. */
  List,
  /** At the whole text that follows it in the template, or with the line. */
  Text,
  /** At a quote. It holds no `[`. */
  Gap,
  Quoted,
  Bracketed,
  /** The template's last text, which has no field. */
  None,
}

/** The kinds of fields that are not in quotes or brackets, by name or as in `${name:kind}`. Others are words. */
const KINDS: [RegExp, Kind][] = [
  [/^word$/, Kind.Word],
  [/^(?:status|bytes|number)$/, Kind.Number],
  [/^dash$/, Kind.Dash],
  [/^(?:v?host|forwarded_for|upstream_(?:addr|status|\w+_time|\w+_length))$/, Kind.List],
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

interface Step {
  name: string;
  kind: Kind;
  /** The text before the field and after it, less the field's closing quote or bracket. */
  before: Buffer;
  after: Buffer;
  /** How many spaces a word holds, as in `${time:1}`. */
  spaces: number;
  column: number;
  /** For speed: the length of `before`, its first four bytes and their mask, and the first byte of `after`. */
  length: number;
  lead: number;
  mask: number;
  stop: number;
}

const FIELD = /\$(?:(\w+)|\{([^}:]+)(?::(\w+))?\})/;

function stepsOf(template: string): Step[] {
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
    const length = Buffer.byteLength(before);
    steps.push({
      name,
      kind: name === '' ? Kind.None : kind,
      before: Buffer.from(before),
      after: Buffer.from(after),
      spaces: Number(hint) || 0,
      column: -1,
      length,
      lead: Buffer.from(`${before}\0\0\0\0`).readInt32LE(),
      mask: length < 4 ? (1 << (8 * length)) - 1 : -1,
      stop: Buffer.from(`${after} `)[0],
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
  private readonly steps: Step[];
  /** How many steps every line has, and how many hold all that is wanted. */
  private readonly required: number;
  private readonly needed: number;

  /** Lines may end anywhere in `optional`, which is read only as far as it is wanted, or to its end if `whole`. */
  constructor(required: string, optional: string, wanted: Wanted[], whole: boolean) {
    this.required = fieldsOf(required).length;
    this.steps = stepsOf(required + optional);
    if (optional === '') this.required = this.steps.length;
    for (const step of this.steps) step.column = columnOf(wanted, step.name);
    this.needed = Math.max(this.required, this.steps.findLastIndex(({ column }) => column >= 0) + 1);
    if (!whole) this.steps.length = this.needed;
  }

  /** Sets the wanted cells, and returns where the match ends, or −1. */
  match(row: Row, start: number, end: number, leniency: Leniency): number {
    const { steps } = this;
    const { bytes, view } = row;
    let at = start;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      const { length, kind } = step;
      let from = at + length;
      if (
        from > end ||
        (view.getInt32(at, true) & step.mask) !== step.lead ||
        (length > 4 && !holdsAt(bytes, at, step.before))
      ) {
        const damaged = index > this.required && index < this.needed && at < end;
        return index < this.required || damaged ? -1 : at;
      }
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
    const { kind, after, spaces, stop } = this.steps[index];
    let at = start;
    switch (kind) {
      case Kind.Word:
        at = findEither(view, at, end, SPACE, stop);
        for (let left = spaces; left > 0 && at < end && bytes[at] === SPACE; left--) {
          at = findEither(view, at + 1, end, SPACE, stop);
        }
        return at;
      case Kind.List:
        at = listEnd(row, start, end, stop);
        // After a virtual host, a `-` is the ident and not the client.
        return at === start || (index === 1 && this.steps[0].name === 'vhost' && bytes[start] === DASH)
          ? -1
          : at;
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

function listEnd({ bytes, view }: Row, start: number, end: number, stop: number): number {
  for (let at = start; ;) {
    at = findEither(view, at, end, SPACE, stop);
    if (at + 2 >= end || bytes[at] !== SPACE) return at;
    if (at > start && bytes[at - 1] === COMMA) at += 1;
    else if (bytes[at + 1] === COLON && bytes[at + 2] === SPACE) at += 3;
    else return at;
  }
}

function textEnd(
  { bytes, view }: Row,
  start: number,
  end: number,
  after: Buffer,
  leniency: Leniency,
): number {
  if (after.length === 0) return end;
  if (leniency !== Leniency.None && after.at(-1) === OPEN_BRACKET) {
    // Servers escape the quotes in a user's name, so the true bracket is the last before a quote. No name is "".
    for (let at = findQuote(view, start + 2, end); at >= start; at--)
      if (holdsAt(bytes, at, after)) return at;
    return -1;
  }
  for (let at = start; (at = findEither(view, at, end, after[0], after[0])) < end; at++) {
    if (holdsAt(bytes, at, after)) return at;
  }
  return end;
}
