/** Formats that lie around another: a prefix or a JSON wrapper before it, or a pattern over it. */
import { InputError } from '../input-error';
import { quote, type Reading } from '../reading';
import { MISSING, type Row } from '../row';
import { plainName, TIME_NAME } from '../select/names';
import { clear, columnOf, UNMATCHED, type LineFormat, type Wanted } from '../text/line-table';

const groupsOf = (pattern: RegExp): string[] =>
  Object.keys(new RegExp(`${pattern.source}|`, pattern.flags).exec('')?.groups ?? {});

const timeOf = ({ time, names }: LineFormat): string | undefined =>
  time ?? names.find((name) => TIME_NAME.test(plainName(name)));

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
export function prefixFormat(pattern: RegExp): LineFormat {
  return {
    names: [...groupsOf(pattern), 'message'],
    parser(wanted) {
      const [[message], groups] = divide(wanted, ['message']);
      return (row, start, end) => {
        const text = row.slice(start, end);
        const match = pattern.exec(text);
        if (!match) return 'not like the first lines';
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
  const time = timeOf(ahead) ?? timeOf(behind);
  const whole = outer.whole ?? inner.whole;
  const outerNames = outer.names.filter((name) => first === 'outer' || !inner.names.includes(name));
  return {
    ...inner,
    ...(time && { time }),
    ...(whole && { whole }),
    names: [...new Set([...ahead.names, ...behind.names])],
    log: true,
    parser(wanted, spare) {
      const [outside, inside] = divide(wanted, outerNames);
      const own = columnOf(outside, holder);
      const column = own < 0 ? spare : own;
      const parseOuter = outer.parser(own < 0 ? [...outside, { name: holder, column }] : outside, spare);
      const parseInner = inner.parser(inside, spare);
      return (row, start, end) => {
        row.starts[column] = MISSING;
        const problem = parseOuter(row, start, end);
        // A line may have come without the prefix.
        if (problem !== undefined) return first === 'inner' ? parseInner(row, start, end) : problem;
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
  const refuse = (problem: string): never => {
    throw new InputError(`${reading.option('pattern')} ${quote(source)}: ${problem}`, 'options');
  };
  let pattern: RegExp;
  try {
    pattern = new RegExp(source.normalize().replaceAll('(?P<', '(?<'), source.includes('\\p{') ? 'u' : '');
  } catch (error) {
    return refuse((error as Error).message);
  }
  return groupsOf(pattern).length > 0
    ? pattern
    : refuse('name a group for each column, as in from (?<ip>\\S+)');
}

/** The lines that match a pattern. Its groups are columns, beside those of the lines' own format if that is known. */
export function patternFormat(
  pattern: RegExp,
  under: LineFormat = { names: [], parser: () => () => undefined },
): LineFormat {
  const groups = groupsOf(pattern);
  const times = groups.filter((name) => TIME_NAME.test(plainName(name)));
  const keys = groups.filter((name) => !times.includes(name));
  const time = times.includes('date') && times.includes('time') ? 'date+time' : (times[0] ?? timeOf(under));
  const format: LineFormat = {
    ...under,
    ...(time && { time }),
    names: [...new Set([...groups, ...under.names])],
    addresses: Object.fromEntries(
      Object.entries(under.addresses ?? {}).filter(([name]) => !groups.includes(name)),
    ),
    log: true,
    parser(wanted, spare) {
      const [own, others] = divide(wanted, groups);
      const parseUnder = under.parser(others, spare);
      return (row, start, end) => {
        if (others.length > 0 && parseUnder(row, start, end) !== undefined) clear(row, others);
        const match = pattern.exec(row.slice(start, end));
        if (!match) return UNMATCHED;
        setGroups(row, match, own);
        return undefined;
      };
    },
  };
  if (keys.length === 1 || keys.includes('host')) format.main = keys.length === 1 ? keys[0] : 'host';
  else if (keys.length > 1) delete format.main;
  return format;
}
