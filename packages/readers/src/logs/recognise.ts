import { isIPv4 } from 'node:net';
import { jsonFormat } from '../json/json-table';
import type { Reading } from '../reading';
import { askedColumns, askedNames, namesHeld } from '../select/names';
import { parseAll, type LineFormat } from '../text/line-table';
import { ACCESS_LOG, LOGS, PREFIXES, type Prefix } from './formats';
import { compilePattern, nested, patternFormat, prefixFormat } from './layers';
import { describeFormat } from './log-format';
import { isLogfmt, pairsFormat } from './pairs';
import { tailsOf, templateFormat, type Description } from './template-format';

const JUDGED_LINES = 100;

/** The share of lines that must be in a log's format. Servers write other things between their records. */
const ENOUGH = 1 / 4;

const SYSLOG_ALIASES = { host: 'hostname', app: 'program', tag: 'program', msg: 'message' };

const share = (part: unknown[], lines: string[]): number => part.length / (lines.length || 1);

/** The description that matches most lines, if it matches more than `least` of them. */
function bestLog(logs: Description[], lines: string[], least: number): Description | undefined {
  const shares = logs.map((log) => share(tailsOf(log, lines, false), lines));
  const best = Math.max(...shares);
  return best > least ? logs[shares.indexOf(best)] : undefined;
}

/** What stands before the client is taken for a virtual host, but may be a forwarded-for field or the true client. */
function doubted(format: LineFormat, lines: string[], reading: Reading): LineFormat {
  if (reading.options.logFormat !== undefined || !format.names.includes('ident')) return format;
  const firsts = parseAll(format, lines, ['vhost']).map(([vhost]) => vhost.split(',')[0]);
  if (new Set(firsts.filter(isIPv4)).size > 1) {
    reading.note(
      'vhost',
      `${reading.name}: lines start with two addresses, which are read as vhost and host; ${reading.option('logFormat')} settles it`,
    );
  }
  return format;
}

/** The format of lines that have no prefix, or no longer. */
function findBody(
  lines: string[],
  logs: Description[],
  least: number,
  reading: Reading,
): LineFormat | undefined {
  const log = bestLog(logs, lines, least);
  if (log) return doubted(templateFormat(log, lines), lines, reading);
  if (reading.options.logFormat !== undefined) return undefined;
  const objects = lines.filter((line) => /^\{\s*"/.test(line));
  if (share(objects, lines) > ENOUGH) return jsonFormat(objects, reading);
  return share(lines.filter(isLogfmt), lines) > 1 / 2 ? pairsFormat(lines, true) : undefined;
}

interface Prefixed extends Prefix {
  outer: LineFormat;
  messages: string[];
}

/** The prefixes that most lines have. */
function prefixesOf(lines: string[]): Prefixed[] {
  return PREFIXES.filter(
    ({ pattern }) =>
      share(
        lines.filter((line) => pattern.test(line)),
        lines,
      ) >
      1 / 2,
  ).map((prefix) => {
    const outer = prefixFormat(prefix.pattern);
    const cells = parseAll(outer, lines, outer.names);
    // A column that no line fills, such as a time that was not asked of Docker, is none.
    const names = outer.names.filter((name, at) => name !== 'time' || cells.some((row) => row[at] !== ''));
    return { ...prefix, outer: { ...outer, names }, messages: cells.map((row) => row[row.length - 1]) };
  });
}

/** A prefix's columns, with any pairs in its messages. */
const alone = ({ outer, messages }: Prefixed): LineFormat => {
  const format = nested(outer, 'message', pairsFormat(messages, false), 'outer');
  return {
    ...format,
    main: 'message',
    aliases: outer.names.includes('hostname') ? SYSLOG_ALIASES : {},
    addresses: {},
  };
};

function behindPrefix(
  prefixed: Prefixed,
  lines: string[],
  logs: Description[],
  reading: Reading,
): LineFormat | undefined {
  const { outer, messages, syslog } = prefixed;
  const names = askedNames(reading.options);
  const ownNames = names.length > 0 && namesHeld(outer.names, names) === names.length;
  if (syslog && ownNames && reading.options.keys !== 'main') return alone(prefixed);
  let body = findBody(messages, logs, syslog && names.length > 0 ? 0 : ENOUGH, reading);
  if (!body && syslog) {
    // A server's first lines may all be about starting up.
    const programs = parseAll(outer, lines, ['program']).flat();
    const log = logs.find((log) => programs.every((program) => log.programs?.test(program)));
    body = log && templateFormat(log, messages);
  }
  return body && nested(outer, 'message', body, 'inner');
}

/** The log that these lines are from, if it is a known one or one of `logs`. */
function findLog(lines: string[], logs: Description[], reading: Reading): LineFormat | undefined {
  const prefixes = prefixesOf(lines);
  const { logFormat, pattern } = reading.options;
  // A given format may itself describe the prefix, and may be loose enough to match what follows one too.
  if (logFormat !== undefined && /^.?\$\{time/.test(logs[0].forms[0][0]) && bestLog(logs, lines, ENOUGH))
    prefixes.length = 0;
  for (const prefixed of prefixes) {
    const format = behindPrefix(prefixed, lines, logs, reading);
    if (format) return format;
  }
  const body = findBody(lines, logs, ENOUGH, reading);
  const prefixed = prefixes.find(({ syslog }) => syslog || pattern !== undefined);
  return body ?? (prefixed && logFormat === undefined ? alone(prefixed) : undefined);
}

/** Docker's own files hold each line in the field `log` of a JSON object. */
export function jsonLines(lines: string[], reading: Reading): LineFormat {
  const outer = jsonFormat(lines, reading);
  if (!outer.names.includes('log') || !outer.names.includes('stream')) return outer;
  const { logFormat } = reading.options;
  const messages = parseAll(outer, lines, ['log']).map(([message]) => message.trim());
  const inner = findBody(
    messages,
    logFormat === undefined ? LOGS : [describeFormat(logFormat, reading)],
    ENOUGH,
    reading,
  );
  return inner ? nested(outer, 'log', inner, 'outer') : outer;
}

/** Checks the options that describe a log. */
export function checkLogOptions(reading: Reading): void {
  const { logFormat, pattern } = reading.options;
  if (logFormat !== undefined) describeFormat(logFormat, reading);
  if (pattern !== undefined) compilePattern(pattern, reading);
}

/** The log that the options describe or demand. */
export function givenLog(head: string[], reading: Reading): LineFormat {
  const { logFormat, pattern } = reading.options;
  const lines = head.slice(0, JUDGED_LINES);
  const log = logFormat === undefined ? undefined : describeFormat(logFormat, reading);
  const json = lines.length > 0 && lines.every((line) => line.startsWith('{"log":'));
  const found = json ? jsonLines(lines, reading) : findLog(lines, log ? [log] : LOGS, reading);
  const format =
    found ?? (log || pattern === undefined ? templateFormat(log ?? ACCESS_LOG, lines) : undefined);
  return pattern === undefined && format
    ? format
    : patternFormat(compilePattern(pattern ?? '', reading), format);
}

/** The log that the head shows, unless it is better read as a table. */
export function recogniseLog(head: string[], reading: Reading): LineFormat | undefined {
  const { options } = reading;
  const lines = head.slice(0, JUDGED_LINES);
  const names = askedNames(options);
  // Columns that go only by number are those between spaces, as in awk, unless a format has numbers of its own.
  const numbered =
    options.lists || (names.length === 0 && askedColumns(options).length > 0 && options.keys !== 'main');
  const bare = (): LineFormat | undefined => {
    const log = bestLog(
      LOGS.flatMap((log) => (log.numbered && lines.some((line) => log.numbered?.test(line)) ? log : [])),
      lines,
      ENOUGH,
    );
    return log && templateFormat(log, lines);
  };
  const format = numbered ? bare() : findLog(lines, LOGS, reading);
  if (!format || names.length === 0 || parseAll(format, lines.slice(0, 1)).length > 0) return format;
  const isHeader = namesHeld(lines[0].split(/[\s,;|]+/), names) === names.length;
  return isHeader ? bare() : format;
}
