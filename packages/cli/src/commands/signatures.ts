/** Gives the incidents of `watch` their signatures. */
import { explain, type ShiftEvent, type Signature } from '@scubed/estimators';
import { encodeSnapshot, lengthOf, openSnapshot } from '@scubed/sampler/internal';
import type { Part, Setup } from '../monitor/analysis';
import type { MonitorFlags } from '../options/flags';
import { keptStart } from '../output/safe-text';
import type { Judgement } from './incidents';
import { OrdinaryRows } from './ordinary-rows';
import { RowSample } from './row-sample';

/** A surge is a third of its window or more, so this many rows give its share to within a few points. */
const SAMPLED = 1024;
/** Ordinary traffic often passes its own peak a little. Up to this factor, that is not taken for the incident's. */
const WAVERING = 1.25;

export type SignatureFlags = MonitorFlags & { explain?: string[] | false };

/** A sample of the window's rows, one of ordinary rows, and the signature of the open incident. */
export class Signatures implements Part {
  readonly sample: RowSample;
  private readonly ordinary: OrdinaryRows;
  /** When the window will hold no row that has been offered as ordinary, or was part of an incident. */
  private due = -Infinity;
  private latest: Signature | undefined;

  constructor(private readonly setup: Setup<SignatureFlags>) {
    this.sample = new RowSample(setup, SAMPLED);
    this.ordinary = new OrdinaryRows(setup.flags.seed);
  }

  advance(time: number): void {
    this.sample.advance(time);
  }

  /** Follows the detector, and gives the signature of the incident that is open or has just ended. */
  update({ incidents, clock, growth = 1 }: Judgement): Signature | undefined {
    const { window, explain } = this.setup.flags;
    if (explain === false) return (this.latest = undefined);
    const { event, open } = incidents;
    if (event?.event === 'start') {
      this.ordinary.discard();
      this.latest = this.find(event, growth / WAVERING);
    }
    const total = this.sample.total().value;
    const inIncident = event !== undefined || open !== undefined;
    if (clock !== undefined && (inIncident || (clock >= this.due && total > 0))) {
      if (!inIncident) this.ordinary.offer(this.sample.packed(), total);
      this.due = clock + lengthOf(window);
    }
    return inIncident ? this.latest : undefined;
  }

  snapshot(): Uint8Array {
    const { setup, sample, ordinary, due, latest } = this;
    const columns = setup.extra.keys;
    return encodeSnapshot({ columns, sample: sample.snapshot(), ordinary: ordinary.save(), due, latest });
  }

  resume(snapshot: Uint8Array): void {
    const state = openSnapshot(snapshot);
    // After a change of --explain, the saved rows have other columns.
    if (state.list('columns').join() !== this.setup.extra.keys.join()) return;
    this.sample.resume(state.value('sample') as Uint8Array);
    this.ordinary.load(state.part('ordinary'));
    this.due = state.number('due');
    this.latest = state.value('latest') as Signature | undefined;
  }

  /** Without `--explain`, the watched columns come first: `host` for `host/24`, and both for `src+dst`. */
  private columns(): string[] {
    const { flags, keyNames, extra } = this.setup;
    if (flags.explain) return extra.keys;
    const watched = keyNames
      .flatMap((name) => name.split('+'))
      .map((name) => name.replace(/(?:\/\d+)+$/, ''));
    const sampled = [...keyNames, ...extra.keys];
    return [...new Set([...watched.filter((name) => sampled.includes(name)), ...extra.keys])];
  }

  private find({ findings }: ShiftEvent, growth: number): Signature | undefined {
    const fieldsOf = (packed: string): Record<string, string> => this.sample.fields(packed);
    let rows = this.sample.packed().map(fieldsOf);
    const [first] = findings;
    // Keys may multiply in a few rows among many. With one row for each key, no busier change is taken for them.
    if (first.kind === 'spread' && growth < 2) {
      rows = [...new Map(rows.map((row) => [row[first.column], row])).values()];
      growth = first.keys / first.usualKeys;
    }
    return explain(rows, this.ordinary.rows.map(fieldsOf), {
      columns: this.columns(),
      growth,
      startOf: keptStart,
    });
  }
}
