/** The flags that say how to read the input. */
import type { ReadOptions } from '@scubed/readers';
import { Option } from 'commander';
import { duration } from './values';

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
  | 'maxJump'
  | 'inner'
  | 'strict'
  | 'where'
  | 'pattern'
  | 'logFormat'
  | 'columns'
> {
  time?: string;
  sort?: boolean;
  now?: boolean;
  follow?: boolean;
}

export const inGroup = (heading: string, options: Option[]): Option[] =>
  options.map((option) => option.helpGroup(heading));

export const inputFlags = (): Option[] => [
  new Option(
    '--where <test>',
    "keep only rows such as 'status>=500', 'src=10.0.0.0/8' or 'url~^/api'; may be repeated",
  ).argParser<string[]>((test, earlier = []) => [...earlier, test]),
  ...inGroup('Time and order:', [
    new Option('--follow', 'read the last file on as it grows and is rotated; report by the clock').conflicts(
      'sort',
    ),
    new Option('-t, --time <column>', 'the time column, or date+clock (default: found if beyond doubt)'),
    new Option('--now', "time each row by this host's clock as it comes, and not by a column").conflicts([
      'time',
      'sort',
      'late',
      'maxJump',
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
    new Option(
      '--max-jump <span>',
      'set aside a row this far ahead of those around it (default: the window, and at least 1m)',
    ).argParser((text) => duration(text)),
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
    new Option('--inner', "in a capture, read a tunnel's innermost IP header"),
    new Option('--strict', 'stop at the first broken row'),
  ]),
];
