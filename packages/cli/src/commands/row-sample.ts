import type { Codec, Estimate, Query, WindowOptions } from '@scubed/sampler';
import { openSnapshot, Sampler, WeightedSampler, type Tracker } from '@scubed/sampler/internal';
import type { Part, Setup } from '../monitor/analysis';
import type { MonitorFlags } from '../options/flags';
import type { SampledRows } from '../reports/report';
import { isLong, keyText, shorten, type KeyBatch } from './long-keys';

/** A row that is still in its batch, or its keys, numbers and time as JSON, which keeps no batch alive. */
type Held = { batch: KeyBatch; row: number } | string;

function written(held: Held): string {
  if (typeof held === 'string') return held;
  const { batch, row } = held;
  const keys = batch.keys
    .map((column) => column.at(row) ?? '')
    .map((key) => (isLong(key) ? shorten(key) : key));
  return JSON.stringify([keys, batch.numbers.map((column) => column[row]), batch.times?.[row]]);
}

const cellsOf = (held: Held): [keys: (string | number)[], numbers: (number | null)[], time: number | null] =>
  JSON.parse(written(held)) as ReturnType<typeof cellsOf>;

/** Most rows are never sampled, so a row is written out only when it is. */
const WRITER: Tracker<Held, Held> = { take: written, copy: (held) => held, release: () => undefined };
const CODEC: Codec<Held> = { encode: written, decode: String };

class UniformRows extends Sampler<Held> {
  protected override clear(): void {
    this.startCore(false, WRITER);
  }
}

class WeightedRows extends WeightedSampler<Held> {
  protected override clear(): void {
    this.startWeighted(WRITER);
  }
}

/** A sample of the window's whole rows, with every column that is read. Under `--weight` they are drawn by it. */
export class RowSample implements Part {
  private readonly sampler: UniformRows | WeightedRows;

  constructor(
    private readonly setup: Pick<Setup<MonitorFlags>, 'flags' | 'keyNames' | 'extra'>,
    size: number,
  ) {
    const { window, seed, weight } = setup.flags;
    const options = { window, size, seed } satisfies WindowOptions;
    this.sampler = weight === undefined ? new UniformRows(options) : new WeightedRows(options);
  }

  private get keyNames(): string[] {
    return [...this.setup.keyNames, ...this.setup.extra.keys];
  }

  add(batch: KeyBatch): void {
    const { sampler } = this;
    const rows = new Array<Held>(batch.length);
    for (let row = 0; row < batch.length; row++) rows[row] = { batch, row };
    if (sampler instanceof UniformRows) sampler.addMany(rows, batch.times);
    else sampler.addMany(rows, batch.weights ?? [], batch.times);
  }

  advance(time: number): void {
    this.sampler.advance(time);
  }

  count(query?: Query): Estimate {
    return this.sampler.count(query);
  }

  /** The window's rows, or their weight. */
  total(): Estimate {
    return this.sampler instanceof UniformRows ? this.sampler.count() : this.sampler.total();
  }

  /** The sampled rows, each as one string. */
  packed(): string[] {
    return this.sampler.sample().map(written);
  }

  /** A packed row's keys, by the names of their columns. */
  fields(packed: string): Record<string, string> {
    const [keys] = cellsOf(packed);
    return Object.fromEntries(this.keyNames.map((name, at) => [name, keyText(keys[at])]));
  }

  /** The sample by columns, for the page. */
  table(): SampledRows {
    const { sampler, keyNames, setup } = this;
    const rows = sampler.sample().map(cellsOf);
    const keys = keyNames.map((name, at) => [name, rows.map(([cells]) => keyText(cells[at] ?? ''))]);
    const numbers = setup.extra.numbers.map((name, at) => [name, rows.map(([, cells]) => cells[at] ?? null)]);
    return {
      total: this.total(),
      weight: setup.flags.weight,
      columns: setup.extra,
      times: rows.map(([, , time]) => time),
      keys: new Map(keys as [string, string[]][]),
      numbers: new Map(numbers as [string, (number | null)[]][]),
    };
  }

  snapshot(): Uint8Array {
    return this.sampler.snapshot({ codec: CODEC });
  }

  resume(snapshot: Uint8Array): void {
    const root = openSnapshot(snapshot);
    root.expect(root.value('kind') === this.sampler.kind, 'kind');
    this.sampler.timeline.now = root.number('now');
    this.sampler.load(root.part('state'), CODEC);
  }
}
