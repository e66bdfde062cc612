import { basename } from 'node:path';
import { checkSeed } from '@scubed/sampler/internal';
import type { Command } from 'commander';
import { badUsage } from '../failure';
import type { Io } from '../io';
import {
  examplesHelp,
  formatFlag,
  inputFlags,
  stateFlags,
  windowFlags,
  type MonitorFlags,
} from '../options/flags';
import { spanText } from '../options/values';
import { Console } from '../output/console';
import { numberText } from '../output/numbers';
import { checkOutputs, replaceFile } from '../output/replace-file';
import { checkColumns, resume, storedValues } from '../state/resume';
import { Saver } from '../state/saver';
import type { Analysis, MonitorCommand } from './analysis';
import { Input } from './input';
import { Monitor } from './monitor';

async function draw(analysis: Analysis, flags: MonitorFlags, title: string, console: Console): Promise<void> {
  const { history } = analysis;
  const { stdout, stderr } = console.io;
  if (
    history &&
    !console.closed &&
    (flags.chart ?? (flags.format === 'table' && stdout.isTTY && stderr.isTTY))
  ) {
    const { terminalChart } = await import('../output/terminal-chart');
    stderr.write(terminalChart(history, stderr.columns || 80));
  }
  if (flags.plot === undefined) return;
  const figure = history
    ? (await import('../plot/history-figure')).historyFigure(history)
    : await analysis.figure?.();
  if (!figure) return;
  const { renderFigure } = await import('../plot/figure');
  const { window, size, confidence = 0.95 } = flags;
  const extent = 'items' in window ? `${numberText(window.items)} items` : spanText(window);
  const subtitle = `Window of ${extent}, ${numberText(size)} samples, ${Number((100 * confidence).toFixed(4))}% intervals`;
  replaceFile(
    flags.plot,
    renderFigure(figure, { title, subtitle }, /\.svg$/i.test(flags.plot) ? 'svg' : 'html'),
  );
  console.note(`wrote ${flags.plot}`);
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
  if (!flags.window) throw badUsage('say how far back to look, as in --window 100000 (items) or --window 5m');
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
  const begin = (keyNames: readonly string[]): Monitor<Flags> => {
    if (resumed) checkColumns(resumed, keyNames);
    return new Monitor(definition.start, { flags, keyNames, describe: reader.describe }, console, resumed);
  };
  let monitor: Monitor<Flags> | undefined;
  const saver = new Saver(flags, console, {
    progress: () => monitor?.schedule.seen,
    state: () => monitor && { command: command.name(), flags: storedValues(command), ...monitor.state() },
  });

  try {
    for await (const batch of input.batches({ mayBeEmpty: resumed !== undefined }))
      await (monitor ??= begin(reader.keyNames)).feed(batch);
  } catch (error) {
    // A file can be mended and read again; what came through a pipe cannot.
    if (reader.summary.live) saver.save();
    await console.flush();
    throw error;
  } finally {
    saver.stop();
  }
  saver.save();
  if (resumed) monitor ??= begin(resumed.state.keyNames);
  await monitor?.finish();
  input.summarise();
  const names = files.slice(0, 3).map((file) => basename(file));
  const source = names.length === 0 ? 'standard input' : names.join(', ') + (files.length > 3 ? ', …' : '');
  if (monitor) await draw(monitor.analysis, flags, `${command.name()} of ${source}`, console);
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
