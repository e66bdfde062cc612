import { checkObject, mix, refuse, toList } from '@scubed/sampler/internal';
import { conditionsOf, risenRows, toColumn, type Column, type Condition, type StartOf } from './conditions';
import { Contrast, LEAST_EXTRA, LEAST_SHARE, passing, type Rows } from './contrast';
import { isWritable } from './wording';

/** A filter that tells an incident's rows from ordinary ones. */
export interface Signature {
  /** One to three conditions, all of which must hold. Each can be given to `--where` as it stands. */
  where: string[];
  /** The share of the incident's extra rows that it matches. */
  share: number;
  /** The share of ordinary rows that it matches. */
  usual: number;
}

/** Options of `explain`. */
export interface ExplainOptions {
  /** The fields that a signature may use, the preferred ones first. Default: all. */
  columns?: readonly string[];
  /** How many times as many rows as usual there are now. Without it, only a change in their mix counts as extra. */
  growth?: number;
  /** @internal */
  startOf?: StartOf;
}

const MOST_CONDITIONS = 3;
/** A filter that matches more of the ordinary rows than this does not separate them. */
const MOST_USUAL = 0.05;
/** Chance gives a difference of this many standard errors once in 2000 times. */
const SIGNIFICANT = 3.3;

/** To match 1% of the ordinary rows is as bad as to miss 10% of the incident. */
const USUAL_COST = 10;
/**
 * What each condition must earn, as a share of the incident. So a second one is added if it spares 0.2% of the
 * ordinary rows. The kinds that are harder to read cost more, though one address costs less than two networks.
 */
const COSTS = { value: 0.02, network: 0.02, eitherEnd: 0.035, exception: 0.04 };

const costOf = (filter: Condition[]): number => filter.reduce((sum, { kind }) => sum + COSTS[kind], 0);

const matchesOf = (filter: Condition[], { all }: Contrast): Rows =>
  passing(all, (row) => filter.every(({ test }) => test(row)));

const scoreOf = (filter: Condition[], matched: Rows, contrast: Contrast): number =>
  contrast.share(matched) - USUAL_COST * contrast.usual(matched) - costOf(filter);

const fits = (matched: Rows, contrast: Contrast): boolean =>
  contrast.share(matched) >= LEAST_SHARE && contrast.usual(matched) <= MOST_USUAL;

/** Tries every combination, by branch and bound. An exception only ever ends a filter. */
function bestFilter(conditions: Condition[], contrast: Contrast): Condition[] {
  let best = { filter: [] as Condition[], score: -Infinity };
  const extend = (filter: Condition[], matched: Rows, from: number, length: number): void => {
    // Further conditions can only lose rows of the window.
    const ceiling = contrast.now(matched) / contrast.extra;
    for (let at = from; at < conditions.length && ceiling >= LEAST_SHARE; at++) {
      const longer = [...filter, conditions[at]];
      const isLast = longer.length === length;
      if (conditions[at].kind === 'exception' && (length === 1 || !isLast)) return;
      if (ceiling - costOf(longer) <= best.score) continue;
      const rows = passing(matched, conditions[at].test);
      if (!isLast && rows.usual.length < matched.usual.length) extend(longer, rows, at + 1, length);
      const score = scoreOf(longer, rows, contrast);
      if (score > best.score && fits(rows, contrast)) best = { filter: longer, score };
    }
  };
  for (let length = 1; length <= MOST_CONDITIONS; length++) extend([], contrast.all, 0, length);
  return best.filter;
}

function separates(filter: Condition[], contrast: Contrast): boolean {
  const matched = matchesOf(filter, contrast);
  const gain = contrast.now(matched) - contrast.usual(matched);
  return fits(matched, contrast) && gain > SIGNIFICANT * contrast.error(matched);
}

function checkRows(name: string, rows: Iterable<object>): Record<string, unknown>[] {
  const list = Array.from(toList(name, rows));
  list.forEach((row, at) => checkObject(`${name}[${at}]`, row, "{ host: '192.0.2.1', path: '/' }"));
  return list as Record<string, unknown>[];
}

/** As `where` sees a field: one that is missing is empty. */
function cellOf(value: unknown): string | undefined {
  if (value === undefined || value === null) return '';
  return typeof value === 'object' ? undefined : String(value as string);
}

function columnsOf(rows: Record<string, unknown>[], asked: readonly string[] | undefined): Column[] {
  const present = new Set(rows.flatMap((row) => Object.keys(row)));
  asked?.forEach(
    (name, at) => present.has(name) || refuse(`columns[${at}]`, 'a field of the rows', name, 'string'),
  );
  const cellsOf = (name: string): Column['cells'] => rows.map((row) => cellOf(row[name]));
  return (asked ?? [...present]).filter(isWritable).map((name) => toColumn(name, cellsOf(name)));
}

/**
 * The shortest filter that matches most of what is new in `rows`, a sample from an incident, and little of
 * `usualRows`, a sample from ordinary times. Undefined if there is none. A few thousand rows of each are enough.
 *
 * Each half of the rows proposes its best filter, which counts only if it also separates the other half.
 */
export function explain(
  rows: Iterable<object>,
  usualRows: Iterable<object>,
  options: ExplainOptions = {},
): Signature | undefined {
  checkObject('options', options, '{ growth: 3 }');
  const { columns: asked, growth = 1, startOf = (): undefined => undefined } = options;
  if (!(typeof growth === 'number' && growth > 0)) refuse('growth', 'a number above 0', growth, 'number');
  if (asked !== undefined && !Array.isArray(asked))
    refuse('columns', "an array such as ['host', 'path']", asked);
  const [now, usual] = [checkRows('rows', rows), checkRows('usualRows', usualRows)];
  if (now.length === 0 || usual.length === 0) return undefined;
  const columns = columnsOf([...now, ...usual], asked);
  const all = { now: now.map((_, at) => at), usual: usual.map((_, at) => now.length + at) };

  const told = new Contrast(all, Math.max(LEAST_EXTRA, 1 - 1 / growth));
  const singles = conditionsOf(columns, told, startOf);
  const whole = told.raisedBy([
    ...singles.map(({ test }) => passing(all, test)),
    matchesOf(bestFilter(singles, told), told),
    // Where the growth is known, a sum would only add the drift of ordinary traffic to it.
    ...(growth > 1 ? [] : columns.flatMap((column) => risenRows(column, told))),
  ]);
  // By a hash, since requests and replies may alternate.
  const halves = [0, 1].map((half) => passing(all, (row) => (mix(row) & 1) === half));
  const [first, second] = halves.map((half) => new Contrast(half, whole.extra));
  // Strays may crowd into one half by chance, so a network must be the narrowest for all rows too.
  const possible = new Set(conditionsOf(columns, whole, startOf).map(({ text }) => text));
  const isNarrow = ({ kind, text }: Condition): boolean => kind !== 'network' || possible.has(text);
  const proposal = (chooser: Contrast, judge: Contrast): { filter: Condition[]; matched: Rows }[] => {
    const filter = bestFilter(conditionsOf(columns, chooser, startOf).filter(isNarrow), chooser);
    return separates(filter, judge) ? [{ filter, matched: matchesOf(filter, whole) }] : [];
  };
  const [best] = [...proposal(first, second), ...proposal(second, first)].sort(
    (a, b) => scoreOf(b.filter, b.matched, whole) - scoreOf(a.filter, a.matched, whole),
  );
  if (!best) return undefined;
  return {
    where: best.filter.map(({ text }) => text),
    share: Math.min(1, whole.share(best.matched)),
    usual: whole.usual(best.matched),
  };
}
