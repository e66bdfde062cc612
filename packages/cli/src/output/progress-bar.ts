import type { ReadSummary } from '@scubed/readers';
import { Format, Presets } from 'cli-progress';
import type { Terminal } from '../io';
import { numberText } from './numbers';

/** A file that is read within one tick never shows a bar. */
const TICK_MS = 400;
const CLEAR_LINE = '\r\x1b[K';

/** One line on a terminal that tells how far the files have been read. Reports can scroll past it. */
export class ProgressBar {
  private shown = false;
  private readonly started = Date.now();
  private readonly timer = setInterval(() => this.draw(), TICK_MS);

  constructor(
    private readonly terminal: Terminal,
    private readonly summary: Readonly<ReadSummary>,
  ) {}

  hide(): void {
    if (this.shown) this.terminal.write(CLEAR_LINE);
    this.shown = false;
  }

  stop(): void {
    clearInterval(this.timer);
    this.hide();
  }

  private draw(): void {
    const { bytes, totalBytes, records, live } = this.summary;
    if (live) return;
    let line = `${numberText(records)} rows`;
    if (totalBytes && bytes > 0) {
      const done = Math.min(1, bytes / totalBytes);
      const left = Math.ceil(((Date.now() - this.started) / 1000) * (1 / done - 1));
      const bar = Format.BarFormat(done, {
        barsize: 24,
        barCompleteString: Presets.shades_classic.barCompleteChar.repeat(24),
        barIncompleteString: Presets.shades_classic.barIncompleteChar.repeat(24),
        barGlue: '',
      });
      line = `${bar} ${Math.floor(100 * done)}%  ${line}  ${Format.TimeFormat(left, { autopaddingChar: '' }, 1)} left`;
    }
    this.terminal.write(CLEAR_LINE + line.slice(0, (this.terminal.columns || 80) - 1));
    this.shown = true;
  }
}
