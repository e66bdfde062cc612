import { basename } from 'node:path';
import { checkSeed } from '@scubed/sampler/internal';
import type { Command } from 'commander';
import { badUsage } from '../failure';
import { Input } from '../input/input';
import type { Io } from '../io';
import { examplesHelp, formatFlag, stateFlags, windowFlags, type MonitorFlags } from '../options/flags';
import { inputFlags } from '../options/input-flags';
import { isAll, spanText } from '../options/values';
import { Console } from '../output/console';
import { numberText } from '../output/numbers';
import { checkOutputs } from '../output/replace-file';
import { openSinks, type Run } from '../sinks/sinks';
import { checkColumns, resume, storedValues } from '../sinks/state/resume';
import { StateSink } from '../sinks/state/state-sink';
import type { MonitorCommand } from './analysis';
import { Monitor } from './monitor';

function heading(name: string, files: string[], flags: MonitorFlags): Pick<Run, 'title' | 'subtitle'> {
  const { window, size, confidence = 0.95 } = flags;
  const names = files.slice(0, 3).map((file) => basename(file));
  const source = names.length === 0 ? 'standard input' : names.join(', ') + (files.length > 3 ? ', …' : '');
  const extent = 'items' in window ? `${numberText(window.items)} items` : spanText(window);
  return {
    title: `${name} of ${source}`,
    subtitle: `${isAll(window) ? 'The whole input' : `Window of ${extent}`}, ${numberText(size)} samples, ${Number((100 * confidence).toFixed(4))}% intervals`,
  };
}

async function runMonitor<Flags extends MonitorFlags>(
  command: Command,
  definition: MonitorCommand<Flags>,
  files: string[],
  io: Io,
): Promise<void> {
  const flags = command.opts<Flags>();
  checkOutputs({ '--plot': flags.plot, '--state': flags.state, ...definition.outputs?.(flags) }, files);
  const resumed = flags.state === undefined ? undefined : resume(flags.state, command);
  definition.prepare?.(flags);
  if (!flags.window)
    throw badUsage('say how far back to look, as in --window 100000 (rows), --window 5m or --window all');
  flags.seed = checkSeed(flags.seed);

  const console = new Console(io);
  const timed = 'duration' in flags.window || 'duration' in (flags.every ?? {});
  const input = new Input(
    files,
    flags,
    { ...definition.read(flags), timed, after: resumed?.state.time },
    console,
  );
  const { reader } = input;
  let monitor: Monitor<Flags> | undefined;
  const state = new StateSink(flags, console, {
    progress: () => monitor?.seen,
    state: () => monitor && { command: command.name(), flags: storedValues(command), ...monitor.state() },
  });
  const run = { ...heading(command.name(), files, flags), faults: () => reader.summary };
  const sinks = await openSinks(flags, run, console, [state]);
  const begin = (keyNames: readonly string[]): Monitor<Flags> => {
    if (resumed) checkColumns(resumed, keyNames);
    const setup = { flags, keyNames, describe: reader.describe };
    return new Monitor(definition.start, setup, sinks, console, resumed);
  };

  try {
    for await (const batch of input.batches({ mayBeEmpty: resumed !== undefined }))
      await (monitor ??= begin(reader.keyNames)).feed(batch);
    if (resumed) monitor ??= begin(resumed.state.keyNames);
    // A filter that matches nothing has an empty result.
    else if (reader.summary.filtered + reader.summary.unmatched > 0) monitor ??= begin(reader.keyNames);
    await monitor?.finish();
    input.summarise();
  } catch (error) {
    // A file can be mended and read again; what came through a pipe cannot.
    if (reader.summary.live) state.finish();
    await console.flush();
    throw error;
  } finally {
    await sinks.close();
  }
}

/** Gives a command its flags, its help, and the whole run from input to reports, plot and state file. */
export function defineMonitor<Flags extends MonitorFlags>(
  command: Command,
  io: Io,
  definition: MonitorCommand<Flags>,
): void {
  const { description, examples, size, flags } = definition;
  command.description(description).argument('[files...]', 'read in order; none, or -, is standard input');
  for (const flag of [...windowFlags(size), ...flags, formatFlag(), ...inputFlags(), ...stateFlags()]) {
    command.addOption(flag);
  }
  command
    .addHelpText('after', examplesHelp(examples))
    .action((files: string[]) => runMonitor(command, definition, files, io));
}
