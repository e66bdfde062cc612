import type { ReadOptions, RecordBatch, RecordReader } from '@scubed/readers';
import { KeptHeader } from './kept-header';
import { Ledger, type Mark, type Source } from './ledger';
import type { Trace } from './rotations';

/** Where a run stood in its input, as a state file holds it. */
export interface SavedPlace {
  marks: Mark[];
  /** The rest come from `--follow`. */
  header?: string;
  trace?: Trace;
  /** The greatest time of any row, or null for none. The window may have gone further by the clock. */
  newest?: number | null;
}

type Opening = Parameters<NonNullable<ReadOptions['resume']>>[0];

/** Keeps a run's place in its files, and opens each file there. */
export class Place {
  private readonly ledger: Ledger;
  private readonly header: KeptHeader | undefined;

  constructor(
    saved: SavedPlace | undefined,
    follows: boolean,
    private readonly note: (message: string) => void,
  ) {
    this.ledger = new Ledger(saved?.marks);
    this.header = follows ? new KeptHeader(saved?.header) : undefined;
  }

  /** For the `resume` option of `reader`. */
  async open(
    { base, chunks }: Opening,
    reader: Pick<RecordReader, 'describe'>,
    source: Omit<Source, 'base' | 'chunks'>,
  ): ReturnType<NonNullable<ReadOptions['resume']>> {
    const file = await this.ledger.open({ ...source, base, chunks });
    const headed = await this.header?.lend(file.chunks);
    let first = true;
    return {
      chunks: (headed ?? file).chunks,
      counted: (line, time) => {
        if (first) {
          first = false;
          headed?.firstRow(line);
          if (file.last > 0)
            this.note(`rows up to ${reader.describe(base + file.last)} were read before, and count once`);
        }
        return file.counted(line, time);
      },
    };
  }

  get exact(): boolean {
    return this.ledger.exact;
  }

  count(batch: RecordBatch): void {
    this.ledger.count(batch);
  }

  settle(): void {
    this.ledger.settle();
  }

  save(): Pick<SavedPlace, 'marks' | 'header'> {
    return { marks: this.ledger.save(), header: this.header?.save() };
  }
}
