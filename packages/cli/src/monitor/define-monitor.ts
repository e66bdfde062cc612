import { once } from 'node:events';
import { basename } from 'node:path';
import { checkSeed } from '@scubed/sampler/internal';
import type { Command } from 'commander';
import { badUsage } from '../failure';
import { Input } from '../input/input';
import type { Io } from '../io';
import {
  examplesHelp,
  formatFlag,
  listenFlag,
  stateFlags,
  stored,
  windowFlags,
  type MonitorFlags,
} from '../options/flags';
import { inputFlags } from '../options/input-flags';
import { isAll, spanText } from '../options/values';
import { Console } from '../output/console';
import { numberText } from '../output/numbers';
import { checkOutputs } from '../output/replace-file';
import type { Run } from '../reports/report';
import { openSinks } from '../sinks/sinks';
import { isPlaceOnly, placeOnly } from '../sinks/state/state-format';
import { StateSink } from '../sinks/state/state-sink';
import type { MonitorCommand } from './analysis';
import { Monitor } from './monitor';

/** These flags of the input say which rows a window is of, so a state file keeps them. */
const ROW_CHOOSERS = ['where', 'inner'];

function heading(name: string, files: string[], flags: MonitorFlags): Pick<Run, 'title' | 'subtitle'> {
  const { window, size, memory, confidence = 0.95 } = flags;
  const names = files.slice(0, 3).map((file) => basename(file));
  const source = names.length === 0 ? 'standard input' : names.join(', ') + (files.length > 3 ? ', …' : '');
  const extent = 'items' in window ? `${numberText(window.items)} items` : spanText(window);
  const kept = memory ? `${numberText(memory / 1000)} kB` : `${numberText(size ?? 0)} samples`;
  const sampling = `${kept}, ${Number((100 * confidence).toFixed(4))}% intervals`;
  return {
    title: `${name} of ${source}`,
    subtitle: `${isAll(window) ? 'The whole input' : `Window of ${extent}`}, ${size === undefined ? 'certain bounds' : sampling}`,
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
  // Restoring loads every kind of estimator, which would slow each start.
  const saving = flags.state === undefined ? undefined : await import('../sinks/state/resume');
  const opened = saving?.resume(String(flags.state), command);
  const resumed = opened && isPlaceOnly(opened.state) ? undefined : opened;
  definition.prepare?.(flags);
  if (!flags.window)
    throw badUsage('say how far back to look, as in --window 100000 (rows), --window 5m or --window all');
  flags.seed = checkSeed(flags.seed);
  flags.chart ??= flags.format === 'table' && io.stdout.isTTY && io.stderr.isTTY;

  const console = new Console(io);
  const columns = definition.read(flags);
  // Every file of a run, and every later run with its state file, is read for the same extra columns, unless
  // that run names others.
  const [named, saved] = [columns.extra?.keys, resumed?.state.extra];
  const isAnew =
    Array.isArray(named) && named !== resumed?.state.flags.key && named.join() !== saved?.keys.join();
  const chosen = isAnew ? undefined : saved;
  const extra = chosen ?? { keys: [], numbers: [], leftOut: [] };
  if (columns.extra) columns.extra.chosen = chosen;
  const span = 'duration' in flags.window ? flags.window.duration : 0;
  // Under --follow, the clock can time the reports of a count window.
  const timed = span > 0 || (!flags.follow && 'duration' in (flags.every ?? {}));
  const start = flags.state === undefined ? undefined : (opened?.state ?? {});
  const alike = resumed && saving?.readingLike(resumed, columns, flags);
  const input = new Input(
    files,
    flags,
    { ...columns, ...alike, weight: flags.weight, timed, span },
    console,
    start,
  );
  let monitor: Monitor<Flags> | undefined;
  const state = new StateSink(flags, console, {
    progress: () => JSON.stringify(monitor?.moment ?? Date.now()),
    state() {
      const own = monitor || resumed ? monitor?.state() : placeOnly(input.savePlace());
      return (
        own &&
        saving && {
          command: command.name(),
          flags: saving.storedValues(command),
          respelt: !alike?.asWritten,
          ...own,
        }
      );
    },
  });
  const { where, confidence } = flags;
  const plotted = definition.explorer === 'served and plotted';
  const explorer = definition.explorer && { plotted, where, confidence, peek: () => monitor?.peek() };
  const run = { ...heading(command.name(), files, flags), faults: () => input.summary, explorer };
  const sinks = await openSinks(flags, run, console, [state]);
  const begin = (keyNames: readonly string[]): Monitor<Flags> =>
    new Monitor(definition.start, { flags, keyNames, extra }, { input, sink: sinks, console }, resumed);

  /** Before the first row, the columns are not known for sure, so reports come from an empty stand-in. */
  let standIn: Monitor<Flags> | undefined;
  const { keys = [] } = columns;
  const tick = (time: number): Promise<void> => {
    if (resumed) monitor ??= begin(resumed.state.keyNames);
    return (monitor ?? (standIn ??= begin(typeof keys === 'string' ? ['key'] : keys))).tick(time);
  };

  try {
    for await (const batch of input.batches({ mayBeEmpty: resumed !== undefined, tick })) {
      if (resumed) saving?.checkColumns(resumed, input.keyNames);
      if (columns.extra) columns.extra.chosen ??= Object.assign(extra, input.summary.extra);
      await (monitor ??= begin(input.keyNames)).feed(batch);
    }
    if (resumed) monitor ??= begin(resumed.state.keyNames);
    // A filter that matches nothing has an empty result.
    else if (input.summary.filtered + input.summary.unmatched > 0) monitor ??= begin(input.keyNames);
    await (monitor ?? state).finish();
    input.summarise();
    const closing = (monitor ?? standIn)?.closing();
    if (closing !== undefined) console.note(closing);
    // A file is read in moments, and its page would be gone before anyone had opened it.
    if (plotted && flags.listen && !input.summary.live && !console.stop.aborted) {
      console.note('all is read; the page is served until Ctrl-C');
      await once(console.stop, 'abort');
    }
  } catch (error) {
    // A file can be mended and read again; what came through a pipe cannot.
    if (monitor && input.summary.live) state.finish();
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
  for (const flag of [
    ...windowFlags(size),
    ...flags,
    formatFlag(),
    listenFlag(),
    ...inputFlags(),
    ...stateFlags(),
  ]) {
    command.addOption(ROW_CHOOSERS.includes(flag.name()) ? stored(flag) : flag);
  }
  command
    .addHelpText('after', examplesHelp(examples))
    .action((files: string[]) => runMonitor(command, definition, files, io));
}
