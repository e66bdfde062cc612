import { BAD_INPUT, Failure } from '../failure';
import type { Io } from '../io';
import type { ProgressBar } from './progress-bar';
import { printable } from './safe-text';
import { LINE_WIDTH } from './table';

/** Writes one line to standard error. */
export function tell(io: Io, message: string): void {
  io.stderr.write(`scubed: ${printable(message)}\n`);
}

/** Results, notes and the progress bar, kept from writing over each other. */
export class Console {
  /** Whether the reader of the results has gone, as `head` does. */
  closed = false;
  progress: ProgressBar | undefined;

  private waiting = '';
  private readonly noted = new Set<string>();

  constructor(readonly io: Io) {}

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
    this.closed = true;
    if (error.code !== 'EPIPE') throw new Failure(`cannot write the results: ${error.message}`, BAD_INPUT);
  }

  /** Tells the user something on standard error, once. */
  note(message: string): void {
    if (this.noted.has(message) || this.closed) return;
    this.noted.add(message);
    this.progress?.hide();
    tell(this.io, message);
  }
}
