import { isIP } from 'node:net';
import { Walk } from '../kernel/layout';
import type { Form } from '../kernel/plans';
import { Row } from '../row';
import { aliasName } from '../names';
import { declared, type Declaration } from '../table';
import { clear, quickened, type LineFormat, type Parse, type Wanted } from '../text/line-table';
import { isPairName, namesIn, pairsIn, pairsParser } from './pairs';
import { cutField, cutsOf, PARTS } from './request';
import { fieldsOf, Leniency, Template } from './template';

/** A log whose lines have fixed fields. */
export interface Description {
  /** For messages, as in "not in Common Log Format". */
  title: string;
  /** The forms of a line, tried in order. Each is what a line must have, and then what it may have. */
  forms: [required: string, optional?: string][];
  /** What the first lines must look like too, where the forms alone would match other text. */
  shape?: RegExp;
  /** The programs that write it to syslog. */
  programs?: RegExp;
  /** In lines like this, columns asked for by number are the format's own. */
  numbered?: RegExp;
  /** Whether requests hold whole URLs. */
  proxy?: boolean;
  /** The first columns, where their numbers matter. */
  order?: string;
  aliases?: Record<string, string>;
  /** The kinds of the columns that other web logs do not have. */
  columns?: Declaration;
}

const ALIASES = {
  ip: 'host',
  client: 'host',
  src: 'host',
  logname: 'ident',
  uri: 'url',
  response: 'status',
  size: 'bytes',
  referrer: 'referer',
  useragent: 'agent',
};

interface Matcher {
  /** Tries each form on a line, and returns where the fixed fields end, or −1. */
  match(row: Row, start: number, end: number): number;
  /** The same forms, for the kernel. */
  format: Form[];
}

function matcher({ forms, proxy = false }: Description, wanted: Wanted[], whole: boolean): Matcher {
  const templates = forms.map(([required, optional = '']) => {
    const [cuts, needs] = cutsOf(fieldsOf(required + optional), wanted, proxy);
    return { cuts, template: new Template(required, optional, [...wanted, ...needs], whole) };
  });
  const match = (row: Row, start: number, end: number): number => {
    for (let leniency = Leniency.None; leniency <= Leniency.Raw; leniency++) {
      for (let form = 0; form < templates.length; form++) {
        const { template, cuts } = templates[form];
        const stop = template.match(row, start, end, leniency);
        if (stop < 0) clear(row, wanted);
        else {
          for (const cut of cuts) cutField(row, cut);
          return stop;
        }
      }
    }
    return -1;
  };
  return { match, format: templates.map(({ template, cuts }) => ({ steps: template.steps, cuts })) };
}

/** What follows the fixed fields, in each line that has them. */
export function tailsOf(description: Description, lines: string[], whole = true): string[] {
  const shaped = lines
    .map((line) => line.replaceAll('\u00a0', ' '))
    .filter((line) => description.shape?.test(line) ?? true);
  if (shaped.length === 0) return [];
  const { match } = matcher(description, [], whole);
  const row = new Row();
  return shaped.flatMap((line) => {
    row.load([Buffer.from(line)]);
    const stop = match(row, 0, row.loaded);
    return stop < 0 ? [] : [row.slice(stop, row.loaded)];
  });
}

/** The field without a name that holds addresses. nginx's stock format has it right after the agent. */
function forwardedIn(tails: string[], records: Map<string, string>[]): string | undefined {
  const holdsAddresses = (name: string): boolean => {
    const values = records.flatMap((fields) => fields.get(name) ?? []).filter((value) => value !== '-');
    if (values.length === 0) return name === 'extra1' && tails.some((tail) => tail.startsWith(' "-"'));
    return (
      values.filter((value) => value.split(/[, ]+/).some((part) => isIP(part) > 0)).length >=
      values.length / 2
    );
  };
  return namesIn(records).find((name) => name.startsWith('extra') && holdsAddresses(name));
}

/** The log that this describes, with whatever fields follow the fixed ones in lines like these. */
export function templateFormat(description: Description, lines: string[]): LineFormat {
  const fields = description.forms.flatMap((form) => fieldsOf(form.join('')));
  const parts = (field: string): string[] => PARTS.find((parts) => parts.field === field)?.names ?? [];
  const fixed = new Set([
    ...(description.order?.split(' ') ?? []),
    ...fields.flatMap((field) => [...parts(field), field]),
  ]);
  const tails = tailsOf(description, lines);
  const records = pairsIn(tails, true);
  const trailing = namesIn(records);
  // A trailing field keeps out of the way of a fixed one, as `host=example.com` does by becoming `host_`.
  const names = [
    ...fixed,
    ...trailing.map((name) => (fixed.has(name) || name === 'line' ? `${name}_` : name)),
  ];

  const forwarded = forwardedIn(tails, records);
  const aliases = Object.entries({ ...ALIASES, ...description.aliases }).filter(([, name]) =>
    fixed.has(name),
  );
  return {
    ...declared(names, description.columns ?? {}),
    ...(fixed.has('time') && { time: 'time' }),
    ...(fixed.has('host') && { main: 'host' }),
    names,
    whole: 'line',
    log: true,
    addresses: { ...(forwarded && !names.includes('forwarded') && { forwarded }) },
    aliases: Object.fromEntries(aliases.map(([alias, name]) => [aliasName(alias), name])),
    mayHave: (name) => isPairName(name) && trailing.some((other) => !other.startsWith('extra')),
    parser(wanted) {
      const later = wanted.filter(({ name }) => !fixed.has(name));
      const { match, format } = matcher(description, wanted, later.length > 0);
      const parseTail = pairsParser(
        later.map(({ name, column }) => ({
          name: trailing.includes(name) ? name : name.replace(/_$/, ''),
          column,
        })),
      );
      const problem = `not in ${description.title}`;
      const parse: Parse = (row, start, end) => {
        const stop = match(row, start, end);
        return stop < 0 ? problem : later.length > 0 ? parseTail(row, stop, end) : undefined;
      };
      return later.length > 0 ? parse : quickened(parse, wanted, Walk.Template, format);
    },
  };
}
