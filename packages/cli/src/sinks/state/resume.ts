import { existsSync, readFileSync } from 'node:fs';
import { restore } from '@scubed/estimators';
import type { ReadOptions } from '@scubed/readers';
import type { Command, Option } from 'commander';
import { BAD_INPUT, badUsage, Failure, refusedAs } from '../../failure';
import { isStored } from '../../options/flags';
import type { InputFlags } from '../../options/input-flags';
import { spanText, type Span } from '../../options/values';
import { decodeState, isPlaceOnly, unusable, type State } from './state-format';

type Resumable = { resume?(snapshot: Uint8Array): void };

export interface Resumed {
  path: string;
  state: State;
  /** The saved part at this position, which must be of the same class as the fresh one. */
  partLike<P extends object>(fresh: P & Resumable, position: number): P;
}

export function storedValues(command: Command): Record<string, unknown> {
  const names = command.options.filter(isStored).map((option) => option.attributeName());
  return Object.fromEntries(names.map((name) => [name, command.getOptionValue(name)]));
}

/** A flag as it would be typed. Column names match in any letter case, so the text can be compared. */
function flagText({ long }: Option, value: unknown): string {
  if (value === undefined) return `no ${long}`;
  if (value === true) return `${long}`;
  if (typeof value !== 'object' || Array.isArray(value)) return `${long} ${String(value)}`;
  return `${long} ${'items' in Object(value) || 'duration' in Object(value) ? spanText(value as Span) : JSON.stringify(value)}`;
}

function readState(path: string): State | undefined {
  if (!existsSync(path)) return undefined;
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new Failure(`cannot read ${path}: ${(error as Error).message}`, BAD_INPUT);
  }
  // An empty file is what `mktemp` makes. Saving never leaves one.
  return bytes.length === 0 ? undefined : decodeState(bytes, path);
}

const REMEDY = 'or name another --state file';

/** Opens a state file if there is one. Its flags fill in those left out, and must agree with those given. */
export function resume(path: string, command: Command): Resumed | undefined {
  const state = readState(path);
  if (!state) return undefined;
  if (state.command !== command.name()) {
    throw badUsage(`${path} was saved by scubed ${state.command}; run that, ${REMEDY}`);
  }
  if (state.flags.memory && command.getOptionValueSource('size') === 'cli') {
    throw badUsage(
      `--size contradicts ${path}, which was saved with --memory; leave the flag out, ${REMEDY}`,
    );
  }
  for (const option of command.options.filter(isStored)) {
    const name = option.attributeName();
    if (isPlaceOnly(state) && command.getOptionValueSource(name) === 'cli') continue;
    const [saved, given] = [state.flags[name], command.getOptionValue(name)].map((value) =>
      flagText(option, value),
    );
    if (command.getOptionValueSource(name) === 'cli' && saved.toLowerCase() !== given.toLowerCase()) {
      throw badUsage(
        `${given} contradicts ${path}, which was saved with ${saved}; leave the flag out, ${REMEDY}`,
      );
    }
    if (name in state.flags) command.setOptionValue(name, state.flags[name]);
  }
  return {
    path,
    state,
    partLike<P extends object>(fresh: P & Resumable, position: number): P {
      const saved = state.parts[position];
      if (fresh.resume && position >= state.parts.length) return fresh;
      const part: unknown = refusedAs(
        (message) => unusable(path, `cannot be restored (${message})`),
        () => (fresh.resume ? (fresh.resume(saved), fresh) : restore(saved)),
      );
      if (!(part instanceof fresh.constructor)) throw unusable(path, 'holds the state of another method');
      return part as P;
    },
  };
}

/** What makes new rows give the same keys as those in the state, which an earlier release may have read. */
export function readingLike({ state }: Resumed, { keys }: ReadOptions, flags: InputFlags): ReadOptions {
  // Before a log's format was known, its default key was the whole line.
  const byLines = keys === 'main' && state.keyNames.join() === 'line' && flags.pattern === undefined;
  return { asWritten: !state.respelt, ...(byLines && { input: 'lines' }) };
}

/** New input must have the columns that the state was built from. Without a header, only their number shows. */
export function checkColumns({ path, state }: Resumed, keyNames: readonly string[]): void {
  const differs = (name: string, at: number): boolean =>
    name.toLowerCase() !== keyNames[at].toLowerCase() &&
    ![name, keyNames[at]].some((text) => /^[\d+]+$/.test(text));
  if (state.keyNames.length === keyNames.length && !state.keyNames.some(differs)) return;
  throw badUsage(
    `${path} was saved from the columns ${state.keyNames.join(', ')}, and this input gives ` +
      `${keyNames.join(', ')}; give input like the first, ${REMEDY}`,
  );
}
