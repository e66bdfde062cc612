import type { Content } from '../bytes/unpack';
import { openCapture } from '../capture/capture-table';
import { isCapture } from '../capture/frames';
import { InputError } from '../input-error';
import { withHeldJson } from '../json/held-json';
import { rewritten, type Rewriter } from '../logs/events';
import { openJson } from '../json/json-table';
import { givenLog, jsonLines, markersOf, recogniseLog } from './logs';
import { nestedMarkers } from './known-tables';
import { askedNames } from '../names';
import type { Reading } from '../reading';
import type { Table } from '../table';
import { openDeclared } from './declared-table';
import { knownHeader, openDelimited } from './delimited-table';
import { decode, mended } from '../text/decode';
import { repeatReader, syslogOpenings } from '../logs/repeats';
import { partJoiner, SPLITTINGS } from '../logs/split-lines';
import { openText, type Text } from '../text/head';
import { lineTable, recordLines } from '../text/line-table';

/** Control characters other than tab, line ends and escape, which text seldom holds. */
// eslint-disable-next-line no-control-regex
const BINARY = /[\x01-\x08\x0e-\x1a\x1c-\x1e]/g;

function isJson(line: string): boolean {
  try {
    return typeof JSON.parse(line) === 'object';
  } catch {
    return false;
  }
}

function recogniseJson(head: string, records: string[]): 'json' | 'jsonl' | undefined {
  const rows = records.slice(0, 50);
  const start = head.replace(/^(?:\s*(?:\/\/|```).*\n){0,20}/, '').trimStart();
  const objects = rows.filter((row) => /^\{\s*"/.test(row)).length;
  if (rows.length > 1 && rows.slice(0, 2).every(isJson)) return 'jsonl';
  if (/^\[\s*(?:[[{"\]]|-?[\d.]+\s*(?:,|\]\s*$))|^\{ *\n\s*"/.test(start)) return 'json';
  return /^\{\s*"/.test(start) || objects > rows.length / 2 ? 'jsonl' : undefined;
}

/** Formats that declare themselves come first, then those with an exact form, and a guess comes last. */
function openFormat(text: Text, reading: Reading): Table {
  const { input, delimiter, header, columns, logFormat, pattern } = reading.options;
  const records = recordLines(text.lines);
  if (logFormat !== undefined || pattern !== undefined)
    return lineTable(givenLog(records, reading), records, text, reading);
  const format = input ?? (delimiter === undefined ? recogniseJson(text.head, records) : 'csv');
  if (format === 'json') return openJson(text, reading, (head) => jsonLines(head, reading));
  if (format === 'jsonl') return lineTable(jsonLines(records, reading), records, text, reading);
  const declared =
    format === 'lines' || columns || header === false ? undefined : openDeclared(text, reading);
  if (declared) return declared;
  if (knownHeader(text.lines)) return openDelimited(text, reading);
  const find = format === 'log' ? givenLog : format || columns ? undefined : recogniseLog;
  const log = find?.(records, reading);
  if (log) return lineTable(log, records, text, reading);
  const table = openDelimited(text, reading);
  return table.named ? table : { markers: markersOf(records, reading), ...table };
}

/** What makes each event one line, if these lines are from a log in which it may not be. */
export function findRewriter(lines: string[], reading: Reading): Rewriter | undefined {
  const splitting = Object.values(SPLITTINGS).find(({ start }) => lines.some((line) => start.test(line)));
  if (splitting) return partJoiner(splitting, reading);
  const openings = syslogOpenings(lines);
  return openings.length > 0 ? repeatReader(openings, reading) : undefined;
}

/** Opens content in the format that the options name, or else the one that it shows. */
export async function openTable(content: Content, reading: Reading): Promise<Table> {
  const { input, delimiter } = reading.options;
  if (input === 'pcap' || (input === undefined && isCapture(content.start))) {
    return openCapture(content, reading);
  }
  const text = await openText(decode(content, reading), reading);
  const start = text.head.slice(0, 2048);
  if (!input && !delimiter && (start.match(BINARY)?.length ?? 0) > 2 + start.length / 20) {
    throw new InputError(
      `${reading.name} is neither text nor a pcap or pcapng capture; if it is text, name its format ` +
        `with ${reading.option('input')} or its encoding with ${reading.option('encoding')}`,
    );
  }
  const rewriter = input === 'lines' ? undefined : findRewriter(text.lines, reading);
  const pieces = mended(rewriter ? rewritten(text.pieces, rewriter, reading) : text.pieces, reading);
  // The head is read again only if it has changed. A stray byte shows in it as U+FFFD.
  const changed = rewriter || text.head.includes('\ufffd');
  const table = openFormat(changed ? await openText(pieces, reading) : { ...text, pieces }, reading);
  const paths = [...table.names, ...askedNames(reading.options)].filter((name) => name.includes('.'));
  return withHeldJson({ ...table, markers: table.markers ?? nestedMarkers(paths) });
}
