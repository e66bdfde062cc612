/** The flags that commands share. */
import { LEAST_MEMORY, parseBytes } from '@scubed/estimators/internal';
import { MAX_SIZE } from '@scubed/sampler/internal';
import { Option } from 'commander';
import type { Format } from '../output/formats';
import { inGroup, type InputFlags } from './input-flags';
import {
  address,
  columnList,
  duration,
  fraction,
  refuse,
  span,
  wholeNumber,
  windowSpan,
  type Address,
  type Span,
} from './values';

/** The flags that choose where reports go. */
export interface SinkFlags {
  format: Format;
  listen?: Address;
  /** These are set only in commands that have `estimateFlags` or `chartFlags`. */
  plot?: string;
  chart?: boolean;
}

export interface MonitorFlags extends InputFlags, SinkFlags {
  window: Span;
  every?: Span;
  /** Left unset where a command has no default for it. */
  size: number;
  /** Set only in commands that have `weightFlag`, whose batches then have weights. */
  weight?: string;
  /** Set only in commands that have `memoryFlag`. It takes the place of `size`. */
  memory?: number;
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

export const keyFlag = (help: string): Option =>
  stored(new Option('-k, --key <columns>', help).argParser<string[]>(columnList));

function oneColumn(text: string): string {
  const [column, ...more] = columnList(text);
  return more.length === 0 ? column : refuse('one column, or a pair such as src+dst');
}

export const byFlag = (help: string): Option =>
  stored(new Option('--by <column>', help).argParser(oneColumn));

export const weightFlag = (help = 'count each row by this column, such as bytes'): Option =>
  stored(new Option('--weight <column>', help));

export const timeFlag = (flags: string, help: string): Option =>
  new Option(flags, help).argParser((text) => duration(text));

export const seedFlag = (): Option =>
  new Option('--seed <n>', 'makes results repeatable (default: random)').argParser(
    wholeNumber(-Number.MAX_SAFE_INTEGER),
  );

export const confidenceFlag = (): Option =>
  new Option('--confidence <level>', 'of the intervals').argParser(fraction).default(0.95);

/** An example within 80 columns: its comment goes above it, and a backslash continues it before a flag. */
function exampleLines(example: string): string {
  const [command, comment] = example.split(/ +(?=# )/);
  const lines = command.length > 78 ? command.replace(/^(.{1,76}) (?=--)/, '$1 \\\n      ') : command;
  return comment ? `  ${comment}\n  ${lines}` : `  ${lines}`;
}

export const examplesHelp = (examples: string[]): string =>
  `\nExamples:\n${examples.map(exampleLines).join('\n')}`;

export const windowFlags = (defaultSize?: number): Option[] => [
  stored(
    new Option('-w, --window <span>', 'a number of rows (100000), a time (5m), or all').argParser(windowSpan),
  ),
  new Option('-e, --every <span>', 'report this often, and at the end (default: once a window)').argParser(
    span,
  ),
  stored(
    new Option('--size <n>', 'samples to keep').argParser(wholeNumber(1, MAX_SIZE)).default(defaultSize),
  ),
  stored(seedFlag()),
];

function budget(text: string): number {
  const bytes = parseBytes(text);
  return bytes >= LEAST_MEMORY
    ? bytes
    : refuse(`a size such as 256kB or 2MiB, of at least ${LEAST_MEMORY / 1000}kB`);
}

export const memoryFlag = (
  help = 'the most memory for each key column, such as 256kB, in place of --size',
): Option => stored(new Option('--memory <size>', help).argParser(budget).conflicts('size'));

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

export const listenFlag = (): Option =>
  new Option(
    '--listen <[host:]port>',
    'serve /metrics and a live page while running (default host: 127.0.0.1)',
  )
    .argParser(address)
    .helpGroup('Output:');

export const stateFlags = (): Option[] =>
  inGroup('Restarts:', [
    new Option('--state <file>', 'resume the window from this file, and save it there'),
    timeFlag('--save-every <time>', 'how often to save, by the clock').default(10_000, '10s'),
  ]);

/** For commands that read numeric columns. */
export const decimalFlag = (): Option =>
  new Option('--decimal <mark>', 'the decimal mark, where 1,234 could be either').choices(['point', 'comma']);
