/** Formats that lie around another: a prefix or a JSON wrapper before it, or a pattern over it. */
import type { Reading } from '../reading';
import { MISSING, type Row } from '../row';
import { ADDRESS_NAMES, plainName, TIME_NAME } from '../names';
import { declared } from '../table';
import { BoundedPattern, compile, TOO_SLOW, type Match } from '../text/bounded-pattern';
import {
  clear,
  columnOf,
  CONTINUED,
  parseAll,
  recordLines,
  UNMATCHED,
  type LineFormat,
  type Wanted,
} from '../text/line-table';

const groupsOf = (pattern: RegExp): string[] =>
  Object.keys(new RegExp(`${pattern.source}|`, pattern.flags).exec('')?.groups ?? {});

/** The wanted fields with these names, and the others. */
function divide(wanted: Wanted[], names: string[]): [Wanted[], Wanted[]] {
  return [
    wanted.filter(({ name }) => names.includes(name)),
    wanted.filter(({ name }) => !names.includes(name)),
  ];
}

function setGroups(row: Row, { groups = {} }: RegExpExecArray, wanted: Wanted[]): void {
  for (const { name, column } of wanted) if (groups[name] !== undefined) row.setText(column, groups[name]);
}

/** Lines that start with a pattern. Its groups are columns, and what follows is `message`. */
export function prefixFormat(pattern: RegExp, otherwise = 'not like the first lines'): LineFormat {
  return {
    names: [...groupsOf(pattern), 'message'],
    parser(wanted) {
      const [[message], groups] = divide(wanted, ['message']);
      return (row, start, end) => {
        const text = row.slice(start, end);
        const match = pattern.exec(text);
        if (!match) return otherwise;
        setGroups(row, match, groups);
        const length = text.length === end - start ? match[0].length : Buffer.byteLength(match[0]);
        if (message) row.set(message.column, start + length, end);
        return undefined;
      };
    },
  };
}

/**
 * Records whose field `holder` is in another format. Such a log mixes the messages of several programs, so one
 * that is not in that format only lacks its fields. Where both have a name, or a time, `first` says whose counts.
 */
export function nested(
  outer: LineFormat,
  holder: string,
  inner: LineFormat,
  first: 'outer' | 'inner',
): LineFormat {
  const [ahead, behind] = first === 'outer' ? [outer, inner] : [inner, outer];
  const outerNames = outer.names.filter((name) => first === 'outer' || !inner.names.includes(name));
  return {
    ...inner,
    time: ahead.time ?? behind.time,
    whole: outer.whole ?? inner.whole,
    names: [...new Set([...ahead.names, ...behind.names])],
    kinds: { ...behind.kinds, ...ahead.kinds },
    log: true,
    namesIn: (lines) => inner.namesIn?.(recordLines(parseAll(outer, lines, [holder]).flat())) ?? [],
    parser(wanted, spare) {
      const [outside, inside] = divide(wanted, outerNames);
      // A field that the first records lack may turn up in either.
      if (first === 'outer' && outer.mayHave) outside.push(...divide(inside, inner.names)[1]);
      const own = columnOf(outside, holder);
      const column = own < 0 ? spare : own;
      const parseOuter = outer.parser(own < 0 ? [...outside, { name: holder, column }] : outside, spare);
      const parseInner = inner.parser(inside, spare);
      return (row, start, end) => {
        row.starts[column] = MISSING;
        const problem = parseOuter(row, start, end);
        // A line may have come without the prefix.
        if (problem !== undefined)
          return first === 'inner' && problem !== CONTINUED ? parseInner(row, start, end) : problem;
        if (inside.length === 0 || row.starts[column] === MISSING) return undefined;
        row.setTrimmed(spare, row.starts[column], row.ends[column]);
        if (parseInner(row, row.starts[spare], row.ends[spare]) !== undefined) clear(row, inside);
        return undefined;
      };
    },
  };
}

/** The `pattern` option as a regular expression. Python's `(?P<name>` is taken too. */
export function compilePattern(source: string, reading: Reading): RegExp {
  const refuse = reading.refuser('pattern', source);
  const flags = source.includes('\\p{') ? 'u' : '';
  const pattern = compile(source.normalize().replaceAll('(?P<', '(?<'), flags, refuse);
  if (groupsOf(pattern).length === 0) refuse('name a group for each column, as in from (?<ip>\\S+)');
  return pattern;
}

type Matcher = (row: Row, start: number, end: number, following: () => string[]) => Match | undefined;

/** Matches the line inside a wrapper, which has no escapes, and no fields behind it. Without one, nothing matches. */
function messageMatcher(pattern: RegExp, format: LineFormat, spare: number, reading: Reading): Matcher {
  const { wrapped } = format;
  if (wrapped === undefined) return () => null;
  const parse = format.parser([{ name: wrapped, column: spare }], spare);
  const bounded = new BoundedPattern(pattern, reading);
  return (row, start, end, following) => {
    row.starts[spare] = MISSING;
    if (parse(row, start, end) !== undefined) return null;
    const messages = (): string[] => parseAll(format, following(), [wrapped]).map(([text]) => text.trim());
    return bounded.execAhead(row.text(spare).trim(), messages);
  };
}

/** The lines that match a pattern. Its groups are columns, beside those of the lines' own format if that is known. */
export function patternFormat(
  pattern: RegExp,
  reading: Reading,
  under: LineFormat = { names: [], parser: () => () => undefined },
): LineFormat {
  const groups = groupsOf(pattern);
  const times = groups.filter((name) => TIME_NAME.test(plainName(name)));
  const keys = groups.filter((name) => !times.includes(name));
  const time = times.includes('date') && times.includes('time') ? 'date+time' : (times[0] ?? under.time);
  // A pattern may have been written for a wrapper's JSON. Its quotes or its fields' names then show that.
  const readsWhole =
    !under.wrapped ||
    ['"', ...under.names].some((mark) => pattern.source.includes(mark) && !groups.includes(mark));
  const outside = <T>(byName: Record<string, T> = {}): Record<string, T> =>
    Object.fromEntries(Object.entries(byName).filter(([name]) => !groups.includes(name)));
  const format: LineFormat = {
    ...under,
    ...(time && { time }),
    names: [...new Set([...groups, ...under.names])],
    addresses: outside(under.addresses),
    kinds: { ...outside(under.kinds), ...declared(groups, { address: ADDRESS_NAMES }).kinds },
    log: true,
    parser(wanted, spare) {
      const [own, others] = divide(wanted, groups);
      const parseUnder = under.parser(others, spare);
      const bounded = new BoundedPattern(pattern, reading);
      const inMessage = messageMatcher(pattern, under, spare, reading);
      return (row, start, end) => {
        if (others.length > 0 && parseUnder(row, start, end) !== undefined) clear(row, others);
        const text = row.slice(start, end);
        const following = (): string[] =>
          row
            .slice(end, row.loaded)
            .split('\n')
            .map((line) => line.trim());
        let match = inMessage(row, start, end, following);
        if (match === null && readsWhole)
          match = end < row.loaded ? bounded.execAhead(text, following) : bounded.exec(text);
        if (!match) return match === null ? UNMATCHED : TOO_SLOW;
        setGroups(row, match, own);
        return undefined;
      };
    },
  };
  if (keys.length === 1 || keys.includes('host')) format.main = keys.length === 1 ? keys[0] : 'host';
  else if (keys.length > 1) delete format.main;
  return format;
}
