import { InputError, readRecords, type RecordBatch, type RecordReader } from '@scubed/readers';
import { BAD_INPUT, BAD_USAGE, badUsage, Failure } from '../failure';
import type { InputFlags } from '../options/input-flags';
import type { Console } from '../output/console';
import { readOptions, summarise, type Request } from './read-options';

function asFailure(error: unknown): unknown {
  if (error instanceof Error && 'syscall' in error)
    return new Failure(`cannot read the input: ${error.message}`, BAD_INPUT);
  if (!(error instanceof InputError)) return error;
  return new Failure(error.message, error.fault === 'options' ? BAD_USAGE : BAD_INPUT);
}

/** The files of a command line, read as its flags say, with progress and notes on the console. */
export class Input {
  readonly reader: RecordReader;

  constructor(
    files: string[],
    private readonly flags: InputFlags,
    request: Request,
    private readonly console: Console,
  ) {
    if (files.filter((file) => file === '-').length > 1) throw badUsage('name standard input (-) only once');
    const sources = (files.length > 0 ? files : ['-']).map((file) =>
      file === '-' ? console.io.stdin() : file,
    );
    if (sources.some((source) => typeof source === 'object' && source.stream.isTTY)) {
      console.note('reading from the terminal; end with Ctrl-D, or name a file');
    }
    try {
      this.reader = readRecords(sources, readOptions(flags, request, console));
    } catch (error) {
      throw asFailure(error);
    }
  }

  /** The batches, until the input ends, the results have no reader, or a signal comes. */
  async *batches({ mayBeEmpty = false } = {}): AsyncGenerator<RecordBatch> {
    const { console, reader } = this;
    const { signal, stderr } = console.io;
    if (stderr.isTTY) {
      const { ProgressBar } = await import('../output/progress-bar');
      console.progress = new ProgressBar(stderr, reader.summary);
    }
    const iterator = reader[Symbol.asyncIterator]();
    let interrupt = (): void => undefined;
    const onAbort = (): void => interrupt();
    signal.addEventListener('abort', onAbort);
    try {
      while (!signal.aborted && !console.closed) {
        const next = await new Promise<IteratorResult<RecordBatch> | undefined>((resolve, reject) => {
          interrupt = (): void => resolve(undefined);
          iterator.next().then(resolve, reject);
        });
        if (!next || next.done) return;
        const batch = next.value;
        yield this.flags.now ? { ...batch, times: new Float64Array(batch.length).fill(Date.now()) } : batch;
      }
    } catch (error) {
      if (!(mayBeEmpty && error instanceof InputError && error.fault === 'empty')) throw asFailure(error);
    } finally {
      signal.removeEventListener('abort', onAbort);
      console.progress?.stop();
      // Not awaited: a quiet pipe may never answer the read that is under way.
      iterator.return?.().catch(() => undefined);
    }
  }

  /** Tells what was left out or came late. */
  summarise(): void {
    summarise(this.reader.summary, this.flags, this.console);
  }
}
