/** The flags that commands share. */
import type { ReadOptions } from '@scubed/readers';
import { MAX_SIZE } from '@scubed/sampler/internal';
import { Option } from 'commander';
import type { Format } from '../output/formats';
import { columnList, duration, fraction, refuse, span, wholeNumber, type Span } from './values';

export interface InputFlags extends Pick<
  ReadOptions,
  | 'input'
  | 'delimiter'
  | 'header'
  | 'encoding'
  | 'timeUnit'
  | 'dateOrder'
  | 'decimal'
  | 'late'
  | 'strict'
  | 'where'
  | 'pattern'
  | 'logFormat'
  | 'columns'
> {
  time?: string;
  sort?: boolean;
  now?: boolean;
}

/** The flags that choose where reports go. */
export interface SinkFlags {
  format: Format;
  /** These are set only in commands that have `estimateFlags` or `chartFlags`. */
  plot?: string;
  chart?: boolean;
}

export interface MonitorFlags extends InputFlags, SinkFlags {
  window: Span;
  every?: Span;
  size: number;
  seed: number;
  state?: string;
  saveEvery: number;
  /** These are set only in commands that have `estimateFlags`. */
  exact?: boolean;
  confidence?: number;
}

const storedFlags = new WeakSet<Option>();

/** Marks a flag that shapes the state. A state file keeps its value, and refuses another. */
export function stored(option: Option): Option {
  storedFlags.add(option);
  return option;
}

export const isStored = (option: Option): boolean => storedFlags.has(option);

const inGroup = (heading: string, options: Option[]): Option[] =>
  options.map((option) => option.helpGroup(heading));

export const keyFlag = (help: string): Option =>
  stored(new Option('-k, --key <columns>', help).argParser<string[]>(columnList));

export const timeFlag = (flags: string, help: string): Option =>
  new Option(flags, help).argParser((text) => duration(text));

export const seedFlag = (): Option =>
  new Option('--seed <n>', 'makes results repeatable (default: random)').argParser(
    wholeNumber(-Number.MAX_SAFE_INTEGER),
  );

export const confidenceFlag = (): Option =>
  new Option('--confidence <level>', 'of the intervals').argParser(fraction).default(0.95);

export const examplesHelp = (examples: string[]): string =>
  `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`;

export const windowFlags = (defaultSize: number): Option[] => [
  stored(
    new Option('-w, --window <span>', 'a number of items (100000), or a time (5m); required').argParser(span),
  ),
  new Option('-e, --every <span>', 'report this often, and at the end (default: once a window)').argParser(
    span,
  ),
  stored(
    new Option('--size <n>', 'samples to keep').argParser(wholeNumber(1, MAX_SIZE)).default(defaultSize),
  ),
  stored(seedFlag()),
];

const plotPath = (path: string): string =>
  /\.(?:html?|svg)$/i.test(path) ? path : refuse('a file name that ends in .html or .svg');

export const estimateFlags = (): Option[] => [
  stored(new Option('--exact', 'also store the whole window, and give the truth')),
  confidenceFlag(),
  new Option('--plot <file>', 'draw the reports as .html or .svg').argParser(plotPath).helpGroup('Output:'),
];

/** For commands whose reports have measures. */
export const chartFlags = (): Option[] =>
  inGroup('Output:', [
    new Option('--chart', 'end with a chart on standard error (default: under a table on a terminal)'),
    new Option('--no-chart', 'draw no chart'),
  ]);

export const formatFlag = (): Option =>
  new Option('-f, --format <name>', 'of the results')
    .choices(['table', 'csv', 'json'])
    .default('table')
    .helpGroup('Output:');

export const stateFlags = (): Option[] =>
  inGroup('Restarts:', [
    new Option('--state <file>', 'resume the window from this file, and save it there'),
    timeFlag('--save-every <time>', 'how often to save, by the clock').default(10_000, '10s'),
  ]);

export const inputFlags = (): Option[] => [
  new Option(
    '--where <test>',
    "keep only rows such as 'status>=500', 'src=10.0.0.0/8' or 'url~^/api'; may be repeated",
  ).argParser<string[]>((test, earlier = []) => [...earlier, test]),
  ...inGroup('Time and order:', [
    new Option('-t, --time <column>', 'the time column, or date+clock (default: found if beyond doubt)'),
    new Option('--now', "time each row by this host's clock as it comes, and not by a column").conflicts([
      'time',
      'sort',
      'late',
    ]),
    new Option('--time-unit <unit>', 'of times that are plain numbers').choices([
      's',
      'ms',
      'us',
      'ns',
      'excel',
    ]),
    new Option('--date-order <order>', 'of dates such as 4/1/2014').choices(['mdy', 'dmy']),
    new Option('--sort', 'sort all input by time first'),
    new Option(
      '--late <policy>',
      'for rows far out of order; by default files throw and pipes clamp',
    ).choices(['clamp', 'drop', 'throw']),
  ]),
  ...inGroup('Input (found from the content unless given):', [
    new Option('--input <format>', 'of the files').choices(
      'csv tsv columns lines jsonl json log pcap'.split(' '),
    ),
    new Option('--log-format <text>', 'an nginx log_format or Apache LogFormat string').conflicts('pattern'),
    new Option('--pattern <regex>', 'its named groups become columns; other lines are left out'),
    new Option('--columns <names>', 'for input without a header').argParser((text) => text.split(',')),
    new Option('--delimiter <char>', 'between fields').argParser((text) => (text === '\\t' ? '\t' : text)),
    new Option('--header', 'the first row holds names'),
    new Option('--no-header', 'the first row is data'),
    new Option('--encoding <label>', 'such as windows-1251 or shift_jis'),
    new Option('--strict', 'stop at the first broken row'),
  ]),
];

/** For commands that read numeric columns. */
export const decimalFlag = (): Option =>
  new Option('--decimal <mark>', 'the decimal mark, where 1,234 could be either').choices(['point', 'comma']);
