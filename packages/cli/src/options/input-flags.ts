/** The flags that say how to read the input. */
import type { ReadOptions } from '@scubed/readers';
import { CHOICES } from '@scubed/readers/internal';
import { Option } from 'commander';
import { duration } from './values';

/** The flags that are the readers' options of the same names. */
export const READ_FLAGS = [
  ...(['input', 'delimiter', 'header', 'encoding', 'inner', 'pattern', 'logFormat', 'columns'] as const),
  ...(['time', 'timeUnit', 'dateOrder', 'zone', 'late', 'maxJump', 'decimal', 'where', 'strict'] as const),
];

export interface InputFlags extends Pick<ReadOptions, (typeof READ_FLAGS)[number]> {
  time?: string;
  sort?: boolean;
  now?: boolean;
  follow?: boolean;
  fromEnd?: boolean;
}

export const inGroup = (heading: string, options: Option[]): Option[] =>
  options.map((option) => option.helpGroup(heading));

export const inputFlags = (): Option[] => [
  new Option(
    '--where <test>',
    "keep only rows such as 'status>=500', 'src=10.0.0.0/8' or 'url~^/api'; may be repeated",
  ).argParser<string[]>((test, earlier = []) => [...earlier, test]),
  ...inGroup('Time and order:', [
    new Option(
      '--follow',
      "read the last file, or all that match a quoted 'pattern', as they grow and are rotated; report by the clock",
    ).conflicts('sort'),
    new Option(
      '--from-end',
      'with --follow: pass over what the files hold at the start, unless --state knows them',
    ),
    new Option('-t, --time <column>', 'the time column, or date+clock (default: found if beyond doubt)'),
    new Option('--now', "time each row by this host's clock as it comes, and not by a column").conflicts([
      'time',
      'sort',
      'late',
      'maxJump',
    ]),
    new Option('--time-unit <unit>', 'of times that are plain numbers').choices(CHOICES.timeUnit),
    new Option('--date-order <order>', 'of dates such as 4/1/2014').choices(CHOICES.dateOrder),
    new Option('--zone <zone>', 'of times that name none: Europe/Berlin, +02:00 or local (default: UTC)'),
    new Option('--sort', 'sort all input by time first'),
    new Option(
      '--late <policy>',
      'for rows far out of order; by default files throw and pipes clamp',
    ).choices(CHOICES.late),
    new Option(
      '--max-jump <span>',
      'set aside a row this far ahead of those around it (default: the window, and at least 1m)',
    ).argParser((text) => duration(text)),
  ]),
  ...inGroup('Input (found from the content unless given):', [
    new Option('--input <format>', 'of the files').choices(CHOICES.input),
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
