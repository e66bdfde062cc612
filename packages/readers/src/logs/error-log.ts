/** nginx's error log: a message of any text, and then what nginx knows of the request. */
import type { LineFormat } from '../text/line-table';
import { cutField, cutsOf } from './request';

export const ERROR_LINE =
  /^(?<time>\d{4}\/\d\d\/\d\d \d\d:\d\d:\d\d) \[(?<level>[a-z]+)\] (?<pid>\d+)#(?<thread>\d+): (?:\*(?<connection>\d+) )?/;

/** A URL in the message or a referrer can look like this only if it has a quote in it. */
const CLIENT =
  /, client: (?<host>[^\s,]{1,100}), server: (?<server>[^\s,"]{0,255})(?=, \w+: "|, bytes from|$)/g;
const DETAIL = /, (request|subrequest|upstream|host|referrer): "(.*?)"(?=, \w+: "|$)/gsy;
const RENAMED: Record<string, string> = { host: 'vhost', referrer: 'referer' };

const NAMES =
  'time level pid thread connection message host server request method url path protocol upstream vhost referer';

function fieldsOf(line: string): Record<string, string | undefined> | undefined {
  const start = ERROR_LINE.exec(line);
  if (!start) return undefined;
  const clients = [...line.matchAll(CLIENT)];
  const client = clients.at(0);
  const fields: Record<string, string> = {
    ...start.groups,
    ...client?.groups,
    message: line.slice(start[0].length, client?.index),
  };
  // nginx escapes nothing here, so there is no telling which of several it wrote. The line counts, but against nobody.
  if (clients.some(({ groups }) => groups?.host !== fields.host)) fields.host = 'unknown';
  const details = client ? line.slice(client.index + client[0].length) : '';
  for (const [, name, value] of details.matchAll(DETAIL)) fields[RENAMED[name] ?? name] ??= value;
  return fields;
}

export const ERROR_LOG: LineFormat = {
  names: NAMES.split(' '),
  main: 'host',
  time: 'time',
  aliases: { client: 'host', ip: 'host', src: 'host', referrer: 'referer', msg: 'message' },
  log: true,
  parser(wanted) {
    const [cuts, needs] = cutsOf(['request'], wanted, false);
    const read = [...wanted, ...needs];
    return (row, start, end) => {
      const fields = fieldsOf(row.slice(start, end));
      if (!fields) return "not in the format of nginx's error log";
      for (const { name, column } of read) if (fields[name] !== undefined) row.setText(column, fields[name]);
      for (const cut of cuts) cutField(row, cut);
      return undefined;
    };
  },
};
