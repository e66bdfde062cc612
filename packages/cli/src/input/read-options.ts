/** What the command tells the readers, and what it tells the user of their tallies. */
import type { ReadOptions, ReadSummary } from '@scubed/readers';
import { READ_FLAGS, type InputFlags } from '../options/input-flags';
import type { Console } from '../output/console';
import { counted } from '../output/numbers';

/** What a command wants of its input. */
export interface Request extends ReadOptions {
  /** Whether rows must have times and come in their order. */
  timed: boolean;
  /** The length of a time window. */
  span?: number;
}

/** A row that is less far ahead than the window makes no other miss it. Below this, it may be mere disorder. */
const LEAST_JUMP = 60_000;

export function readOptions(
  flags: InputFlags,
  { timed, span = 0, ...columns }: Request,
  console: Console,
): ReadOptions {
  const { late, maxJump } = flags;
  return {
    ...Object.fromEntries(READ_FLAGS.map((name) => [name, flags[name]])),
    maxJump: maxJump ?? Math.max(LEAST_JUMP, span),
    ...columns,
    order: flags.sort ? 'sort' : timed || late || maxJump ? 'time' : 'input',
    ...(flags.now && { time: false, order: 'input' }),
    flags: true,
    onNote: (note) => console.note(note),
  };
}

/** The tallies of several readers together. All else is the last one's that has it. */
export function summed(summaries: Readonly<ReadSummary>[]): ReadSummary {
  const sum: Record<string, unknown> = {};
  for (const [name, value] of summaries.flatMap((summary) => Object.entries<unknown>(summary)))
    sum[name] = typeof value === 'number' ? value + Number(sum[name] ?? 0) : (value ?? sum[name]);
  return sum as unknown as ReadSummary;
}

/** Tells what was left out or came late. */
export function summarise(summary: Readonly<ReadSummary>, flags: InputFlags, console: Console): void {
  const { broken, withoutIp, ahead, late } = summary;
  if (broken > 0)
    console.note(`skipped ${counted(broken, 'broken row')} in all; --strict stops at the first`);
  if (withoutIp > 0) console.note(`skipped ${counted(withoutIp, 'frame')} without IP`);
  if (ahead > 1) console.note(`set aside ${counted(ahead, 'row')} from the future in all`);
  if (late === 0) return;
  const fate =
    flags.late === 'drop' ? 'dropped' : 'taken as arriving on time unless already out of the window';
  console.note(
    `${counted(late, 'late row')}, ${fate}${flags.sort || flags.follow ? '' : '; --sort orders the input first'}`,
  );
}
