import { isIPv4 } from 'node:net';
import { jsonFormat } from '../json/json-table';
import { Reading } from '../reading';
import { askedColumns, askedNames, namesHeld, plainName, TIME_NAME } from '../names';
import { looksLikeDate } from '../values/dates';
import { epochUnit } from '../values/epoch';
import { CONTINUED, parseAll, recordLines, type LineFormat } from '../text/line-table';
import { ERROR_LINE, ERROR_LOG } from '../logs/error-log';
import { ACCESS_LOG, ANY_LEVEL, APPLICATION_LOGS, LOGS, PREFIXES, type Prefix } from '../logs/formats';
import { compilePattern, nested, patternFormat, prefixFormat } from '../logs/layers';
import { describeFormat } from '../logs/log-format';
import { isLogfmt, pairsFormat } from '../logs/pairs';
import { tailsOf, templateFormat, type Description } from '../logs/template-format';
import { withTraits } from './known-tables';

const JUDGED_LINES = 100;

/** The share of lines that must be in a log's format. Servers write other things between their records. */
const ENOUGH = 1 / 4;

/** The commonest lines of Java's and Python's stack traces. */
const TRACE = /^(?:at \S|File "|Traceback |Caused by: |\.\.\. \d)/;

const SYSLOG_ALIASES = { host: 'hostname', app: 'program', tag: 'program', msg: 'message' };

const share = (part: unknown[], lines: string[]): number => part.length / (lines.length || 1);

const matching = (pattern: RegExp, lines: string[]): string[] => lines.filter((line) => pattern.test(line));
const shareLike = (pattern: RegExp, lines: string[]): number => share(matching(pattern, lines), lines);

const knownLog = (log: Description, lines: string[]): LineFormat => withTraits(templateFormat(log, lines));
const knownJson = (lines: string[], reading: Reading): LineFormat => withTraits(jsonFormat(lines, reading));

/** The format, with its time named if it has a whole one. `time=3ms` is none, nor is a date alone. */
function timed(format: LineFormat, lines: string[]): LineFormat {
  const isWhole = (cell: string): boolean =>
    epochUnit(cell) !== undefined || (cell.includes(':') && looksLikeDate(cell));
  const names = format.names.filter((name) => TIME_NAME.test(plainName(name)));
  const rows = parseAll(format, lines, names);
  return { ...format, time: format.time ?? names.find((_, at) => rows.some((row) => isWhole(row[at]))) };
}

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
    reading.noteHere(
      'vhost',
      `lines start with two addresses, which are read as vhost and host; ${reading.option('logFormat')} settles it`,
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
  if (log) return doubted(knownLog(log, lines), lines, reading);
  if (reading.options.logFormat !== undefined) return undefined;
  if (shareLike(ERROR_LINE, lines) > ENOUGH) return withTraits(ERROR_LOG);
  const objects = matching(/^\{\s*"/, lines);
  if (share(objects, lines) > ENOUGH) return knownJson(objects, reading);
  return share(lines.filter(isLogfmt), lines) > 1 / 2 ? withTraits(pairsFormat(lines, true)) : undefined;
}

interface Prefixed extends Prefix {
  lines: string[];
  outer: LineFormat;
  messages: string[];
}

function prefixed(prefix: Prefix, lines: string[]): Prefixed {
  const isApplication = prefix.pattern.source.includes('?<level>');
  const outer = prefixFormat(prefix.pattern, isApplication ? CONTINUED : undefined);
  const cells = parseAll(outer, lines, outer.names);
  // A column that no line fills, such as a time that was not asked of Docker, is none.
  const isFilled = (at: number): boolean => cells.some((row) => row[at] !== '');
  const names = outer.names.filter((name, at) => !/^(?:time|thread|logger)$/.test(name) || isFilled(at));
  const time = names.find((name) => name.startsWith('time'));
  return {
    ...prefix,
    lines,
    outer: { ...outer, names, time },
    messages: cells.map((row) => row[row.length - 1]),
  };
}

/** The prefixes that most lines have. */
const prefixesOf = (lines: string[]): Prefixed[] =>
  PREFIXES.filter(({ pattern }) => shareLike(pattern, lines) > 1 / 2).map((prefix) =>
    prefixed(prefix, lines),
  );

/** A prefix's columns, with any pairs in its messages. */
const alone = ({ outer, messages }: Prefixed): LineFormat => {
  const format = nested(outer, 'message', withTraits(pairsFormat(messages, false)), 'outer');
  return {
    ...format,
    main: 'message',
    aliases: outer.names.includes('hostname') ? SYSLOG_ALIASES : {},
    addresses: {},
  };
};

/** A log behind a prefix. Where the log has no time of its own but a field `time`, the prefix's becomes `time_`. */
function joined(found: Prefixed, body: LineFormat): LineFormat {
  const { pattern, lines } = found;
  const clashes = body.time === undefined && body.names.includes('time');
  const renamed = new RegExp(pattern.source.replace('?<time>', '?<time_>'));
  const { outer } = clashes ? prefixed({ ...found, pattern: renamed }, lines) : found;
  return nested(outer, 'message', body, 'inner');
}

/** Lines that start with a time and a level, whatever stack traces stand between them. */
function applicationLog(head: string[], reading: Reading): LineFormat | undefined {
  const lines = head.filter((line) => !TRACE.test(line)).slice(0, JUDGED_LINES);
  if (!lines.some((line) => /\d:\d\d:\d/.test(line) && ANY_LEVEL.test(line))) return undefined;
  const pattern = APPLICATION_LOGS.find(
    (form) =>
      shareLike(form, lines) > ENOUGH || (form.test(lines[0]) && head.some((line) => TRACE.test(line))),
  );
  if (!pattern || reading.options.logFormat !== undefined || shareLike(ERROR_LINE, lines) > ENOUGH)
    return undefined;
  const found = prefixed({ pattern }, lines);
  const body = findBody(found.messages, LOGS, 1 / 2, reading);
  if (!body) return alone(found);
  return { ...joined(found, timed(body, found.messages)), main: body.main ?? 'message' };
}

const asksLevel = ({ options }: Reading): boolean =>
  namesHeld(['level', 'logger', 'thread'], askedNames(options)) > 0;

function behindPrefix(found: Prefixed, logs: Description[], reading: Reading): LineFormat | undefined {
  const { outer, lines, messages, syslog } = found;
  const names = askedNames(reading.options);
  const ownNames = names.length > 0 && namesHeld(outer.names, names) === names.length;
  if (syslog && ownNames && reading.options.keys !== 'main') return alone(found);
  let body = findBody(messages, logs, syslog && names.length > 0 ? 0 : ENOUGH, reading);
  if (!body && syslog) {
    // A server's first lines may all be about starting up.
    const programs = parseAll(outer, lines, ['program']).flat();
    const log = logs.find((log) => programs.every((program) => log.programs?.test(program)));
    body = log && knownLog(log, messages);
  }
  if (body) return joined(found, timed(body, messages));
  const plain = (syslog || reading.options.pattern !== undefined) && !asksLevel(reading);
  const application = plain ? undefined : applicationLog(messages, reading);
  // The prefix's time is on the lines of a stack trace too.
  return application && joined(found, { ...application, time: outer.time ? undefined : application.time });
}

/** The log that these lines are from, if it is a known one or one of `logs`. */
function findLog(head: string[], logs: Description[], reading: Reading): LineFormat | undefined {
  const lines = head.slice(0, JUDGED_LINES);
  const prefixes = prefixesOf(lines);
  const { logFormat, pattern } = reading.options;
  // Beside a pattern, `message` is all that follows the time, unless the level is asked for.
  const plain = pattern !== undefined && prefixes.length > 0 && !asksLevel(reading);
  const application = plain || isTable(lines, reading) ? undefined : applicationLog(head, reading);
  if (application) return application;
  // A given format may itself describe the prefix, and may be loose enough to match what follows one too.
  if (logFormat !== undefined && /^.?\$\{time/.test(logs[0].forms[0][0]) && bestLog(logs, lines, ENOUGH))
    prefixes.length = 0;
  for (const found of prefixes) {
    const format = behindPrefix(found, logs, reading);
    if (format) return format;
  }
  const body = findBody(lines, logs, ENOUGH, reading);
  const found = prefixes.find(({ syslog }) => syslog || pattern !== undefined);
  return body ?? (found && logFormat === undefined ? alone(found) : undefined);
}

/** Whether lines that start like an application's are a table's: they have a header, or their fields are all asked for. */
function isTable([first = '']: string[], { options }: Reading): boolean {
  if (options.keys === 'all' && /[\t|]/.test(first)) return true;
  return !/\d/.test(first) && first.split(/[\s|]+/).some((word) => TIME_NAME.test(plainName(word)));
}

/** Docker's own files hold each line in the field `log` of a JSON object, and the journal in `MESSAGE`. */
export function jsonLines(lines: string[], reading: Reading): LineFormat {
  const outer = knownJson(lines, reading);
  const has = (name: string): boolean => outer.names.includes(name);
  const holder = has('log') && has('stream') ? 'log' : has('__REALTIME_TIMESTAMP') ? 'MESSAGE' : undefined;
  if (!holder) return outer;
  const { logFormat } = reading.options;
  const messages = recordLines(parseAll(outer, lines, [holder]).flat());
  const logs = logFormat === undefined ? LOGS : [describeFormat(logFormat, reading)];
  // The journal mixes many programs, so a few lines of a log will do where its columns are asked for.
  const least = holder === 'MESSAGE' && askedNames(reading.options).length > 0 ? 0 : ENOUGH;
  const known = findBody(messages, logs, least, reading) ?? applicationLog(messages, reading);
  const inner = known ?? (holder === 'MESSAGE' ? withTraits(pairsFormat(messages, false)) : undefined);
  if (!inner) return { ...outer, wrapped: holder };
  const main = known?.main ?? outer.main;
  return {
    ...nested(timed(outer, lines), holder, inner, 'outer'),
    main,
    wrapped: holder,
    aliases: { ...outer.aliases, ...inner.aliases },
  };
}

/** A log's markers hold also where its columns are taken by number. */
export function markersOf(head: string[], { options }: Reading): LineFormat['markers'] {
  if (!options.numbers?.length && options.weight === undefined) return undefined;
  return findLog(head, LOGS, new Reading({}))?.markers;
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
  const json = lines.length > 0 && lines.every((line) => /^\{"log":|^\{.*"__REALTIME_TIMESTAMP"/.test(line));
  const found = json ? jsonLines(lines, reading) : findLog(head, log ? [log] : LOGS, reading);
  if (pattern === undefined) return found ? timed(found, lines) : knownLog(log ?? ACCESS_LOG, lines);
  const under = found ? timed(found, lines) : log && knownLog(log, lines);
  return patternFormat(compilePattern(pattern, reading), reading, under);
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
    const logs = LOGS.filter(({ numbered }) => numbered && shareLike(numbered, lines) > 0);
    const log = bestLog(logs, lines, ENOUGH);
    return log && knownLog(log, lines);
  };
  const format = numbered ? bare() : findLog(head, LOGS, reading);
  if (!format || names.length === 0 || parseAll(format, lines.slice(0, 1)).length > 0) return format;
  const isHeader = namesHeld(lines[0].split(/[\s,;|]+/), names) === names.length;
  return isHeader ? bare() : format;
}
