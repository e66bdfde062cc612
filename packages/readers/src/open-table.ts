import { isLogLine, openAccessLog } from './access-log';
import type { Content } from './bytes/unpack';
import { openCapture } from './capture/capture-table';
import { isCapture } from './capture/frames';
import { InputError } from './input-error';
import { openJson } from './json/json-table';
import type { Reading } from './reading';
import type { Table } from './table';
import { openDelimited } from './tables/delimited-table';
import { openText, type Text } from './text/head';
import { isRemark } from './text/lines';

/** Control characters other than tab, line ends and escape, which text seldom holds. */
// eslint-disable-next-line no-control-regex
const BINARY = /[\x01-\x08\x0e-\x1a\x1c-\x1e]|\0{2}/g;

function isJson(line: string): boolean {
  try {
    return typeof JSON.parse(line) === 'object';
  } catch {
    return false;
  }
}

function recognise({ head, lines }: Text): 'json' | 'jsonl' | 'log' | undefined {
  const rows = lines
    .map((line) => line.trim())
    .filter((line) => line !== '' && !isRemark(line))
    .slice(0, 50);
  const start = head.replace(/^(?:\s*(?:\/\/|```).*\n){0,20}/, '').trimStart();
  const objects = rows.filter((row) => /^\{\s*"/.test(row)).length;
  if (rows.length > 1 && rows.slice(0, 2).every(isJson)) return 'jsonl';
  if (/^\[\s*(?:[[{"\]]|-?[\d.]+\s*(?:,|\]\s*$))|^\{ *\n\s*"/.test(start)) return 'json';
  if (/^\{\s*"/.test(start) || objects > rows.length / 2) return 'jsonl';
  return rows.filter(isLogLine).length > rows.length / 4 ? 'log' : undefined;
}

/** Opens content in the format that the options name, or else the one that it shows. */
export async function openTable(content: Content, reading: Reading): Promise<Table> {
  const { input, delimiter } = reading.options;
  if (input === 'pcap' || (input === undefined && isCapture(content.start))) {
    return openCapture(content, reading);
  }
  const text = await openText(content, reading);
  const start = text.head.slice(0, 2048);
  if (!input && !delimiter && (start.match(BINARY)?.length ?? 0) > 2 + start.length / 20) {
    throw new InputError(
      `${reading.name} is neither text nor a pcap or pcapng capture; if it is text, name its format ` +
        `with ${reading.option('input')} or its encoding with ${reading.option('encoding')}`,
    );
  }
  const format = input ?? (delimiter === undefined ? recognise(text) : undefined);
  if (format === 'json' || format === 'jsonl') return openJson(text, format, reading);
  return format === 'log' ? openAccessLog(text, reading) : openDelimited(text, reading);
}
