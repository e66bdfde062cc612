import { plainName } from './select/names';
import { quote, type Reading } from './reading';
import { Row } from './row';
import type { Table } from './table';
import type { Text } from './text/head';
import { eachLine, isRemark } from './text/lines';

const NAMES = 'host ident user time method url protocol status bytes referer agent request path vhost line';
const COLUMNS = NAMES.split(' ');
const [METHOD, URL, PROTOCOL, REFERER, AGENT, PATH, LINE] = 'method url protocol referer agent path line'
  .split(' ')
  .map((name) => COLUMNS.indexOf(name));

const ALIASES = new Map(
  Object.entries({
    ip: 'host',
    client: 'host',
    src: 'host',
    logname: 'ident',
    uri: 'url',
    response: 'status',
    size: 'bytes',
    referrer: 'referer',
    useragent: 'agent',
  }),
);

/** The Common Log Format, after an optional virtual host. Old servers left quotes in requests unescaped. */
const COMMON = /^(?:(\S+:\d+) )??(\S+) (\S+) (\S+) \[([^\]]{20,40})\] "(.*?)" (\d{3}|-) (\d+|-)(?= |$)/s;
const COMBINED = / "([^"\\]*(?:\\.[^"\\]*)*)" "([^"\\]*(?:\\.[^"\\]*)*)"/sy;

export const isLogLine = (line: string): boolean => COMMON.test(line);

/** Splits `GET /a b HTTP/1.0`. A request such as `-` has no method, and is its own URL. */
function splitRequest(request: string, cells: string[]): void {
  const start = request.indexOf(' ') + 1;
  const last = request.lastIndexOf(' ');
  const end = last >= start && request.startsWith('HTTP/', last + 1) ? last : request.length;
  const url = request.slice(start, end).trim();
  const query = url.indexOf('?');
  cells[METHOD] = start > 0 ? request.slice(0, start - 1) : '';
  cells[URL] = url;
  cells[PATH] = query < 0 ? url : url.slice(0, query);
  cells[PROTOCOL] = request.slice(end + 1);
}

/** An access log in Common or Combined Log Format. */
export function openAccessLog(text: Text, reading: Reading): Table {
  return {
    names: COLUMNS,
    named: true,
    sample: [],
    main: 'host',
    log: true,
    whole: [LINE],
    time: 'time',
    find(name) {
      const column = ALIASES.get(plainName(name).replace(/[ _-]/g, ''));
      return column === undefined ? undefined : COLUMNS.indexOf(column);
    },
    read(wanted, sink) {
      const wants = (...columns: number[]): boolean =>
        wanted === 'all' || columns.some((column) => wanted.includes(column));
      const filled = new Row();
      const needsRequest = wants(METHOD, URL, PROTOCOL, PATH);
      const needsCombined = wants(REFERER, AGENT);
      return eachLine(text.pieces, reading, (row, line) => {
        // Lines copied from a page may have no-break spaces.
        const match = COMMON.exec(row) ?? COMMON.exec((row = row.replaceAll('\u00a0', ' ')));
        if (!match) {
          if (!isRemark(row)) reading.broken(line, `not in Common Log Format: ${quote(row)}`);
          return;
        }
        const [common, vhost = '', host, ident, user, time, request, status, bytes] = match;
        const cells = [host, ident, user, time, '', '', '', status, bytes, '', '', request, '', vhost, row];
        if (needsRequest) splitRequest(request, cells);
        if (needsCombined) {
          COMBINED.lastIndex = common.length;
          const combined = COMBINED.exec(row);
          if (!combined) return reading.broken(line, `no whole referer and agent: ${quote(row)}`);
          [, cells[REFERER], cells[AGENT]] = combined;
        }
        sink.row(filled.fill(cells, cells.length, line));
      });
    },
  };
}
