import { BAD_INPUT, Failure } from '../failure';
import type { Io } from '../io';
import type { ProgressBar } from './progress-bar';
import { printable } from './safe-text';
import { LINE_WIDTH } from './table';

/** How many notes are remembered, so as not to be repeated. A run of months may make any number. */
const MOST_NOTES = 1000;

/** Writes one line to standard error. */
export function tell(io: Io, message: string): void {
  io.stderr.write(`scubed: ${printable(message)}\n`);
}

/** Results, notes and the progress bar, kept from writing over each other. */
export class Console {
  /** Aborted by a signal, or when the reader of the results has gone. */
  readonly stop: AbortSignal;
  progress: ProgressBar | undefined;

  private waiting = '';
  private readonly noted = new Set<string>();
  private readonly readerGone = new AbortController();

  constructor(readonly io: Io) {
    this.stop = AbortSignal.any([io.signal, this.readerGone.signal]);
  }

  /** Whether the reader of the results has gone, as `head` does. */
  get closed(): boolean {
    return this.readerGone.signal.aborted;
  }

  /** The columns that a table may take. A narrow terminal wraps lines by itself. */
  get width(): number {
    return Math.max(LINE_WIDTH, this.io.stdout.columns ?? 0);
  }

  /** Characters that `flush` has yet to write. */
  get backlog(): number {
    return this.waiting.length;
  }

  print(text: string): void {
    this.waiting += text;
  }

  /** Writes what was printed, and waits until it is taken. */
  async flush(): Promise<void> {
    const { stdout } = this.io;
    const text = this.waiting;
    this.waiting = '';
    if (text === '' || this.closed) return;
    if (stdout.isTTY) this.progress?.hide();
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      stdout.write(text, done),
    );
    if (!error) return;
    this.readerGone.abort();
    if (error.code !== 'EPIPE') throw new Failure(`cannot write the results: ${error.message}`, BAD_INPUT);
  }

  /** Tells the user something on standard error, once. */
  note(message: string): void {
    if (this.noted.has(message) || this.closed) return;
    if (this.noted.size === MOST_NOTES) this.noted.clear();
    this.noted.add(message);
    this.progress?.hide();
    tell(this.io, message);
  }
}
