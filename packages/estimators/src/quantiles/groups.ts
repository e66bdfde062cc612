import type { State, StateReader } from '@scubed/sampler/internal';
import { checkKey, hashKey, ownCopy, type Key } from '../keys';
import type { Layout } from './scale';
import { Series } from './series';
import { numbersOf } from './span';
import { WaitingRoom, type Missed } from './waiting-room';

/** Groups that get no values give back their memory this many times in a window. */
const SWEEPS = 32;
/** A newcomer looks for the quietest among this many groups, so that its cost does not grow with their number. */
const RIVALS = 64;
/** It first looks when it leads by this many values, so that a scan which tries each key twice costs nothing. */
const FIRST_LOOK = 4;
/** The waiting room has this many cells, or as many as there are groups: 20 bytes each, for two periods. */
const FEWEST_CELLS = 1024;

interface Group {
  key: Key;
  series: Series;
  /** What may have come for the key while it had no group. */
  missed: Missed[];
  /** The lead with which it took another's place. That counts as activity until `missed` has expired. */
  lead: number;
}

const activity = ({ series, missed, lead }: Group): number => series.size + (missed.length > 0 ? lead : 0);

/** Decides which keys have a series of their own. */
export class Groups {
  readonly byKey = new Map<Key, Group>();
  overflow = 0;
  private readonly waiting: WaitingRoom;
  private sweptAt = -Infinity;
  /** The groups that may expire before the next sweep, with their last stamps as of this one, soonest last. */
  private ending: { key: Key; last: number }[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly room: number,
  ) {
    this.waiting = new WaitingRoom(Math.max(FEWEST_CELLS, room), layout.length);
  }

  add(key: Key, value: number, now: number): void {
    this.expire(now);
    (this.byKey.get(key) ?? this.admit(key, value, now))?.series.add(value, now);
  }

  expire(now: number): void {
    const { length } = this.layout;
    if (now - this.sweptAt >= length / SWEEPS) this.sweep(now);
    for (let next = this.ending.at(-1); next && now - next.last >= length; next = this.ending.at(-1)) {
      if (now - (this.byKey.get(next.key)?.series.last ?? now) >= length) this.byKey.delete(next.key);
      this.ending.pop();
    }
    this.waiting.expire(now);
  }

  save(): State {
    const { overflow, sweptAt, byKey, waiting } = this;
    const groups = Array.from(byKey.values(), ({ series, ...rest }) => ({ ...rest, ...series.save() }));
    return { overflow, sweptAt, groups, waiting: waiting.save() };
  }

  load(state: StateReader): void {
    this.overflow = state.whole('overflow');
    this.sweptAt = state.number('sweptAt');
    this.waiting.load(state.parts('waiting'));
    for (const part of state.parts('groups')) {
      const missed = part.parts('missed').map((some) => numbersOf(some, 'count', 'low', 'high', 'last'));
      const key = checkKey(part.value('key'), 'a key in the snapshot');
      this.open(key, missed, part.whole('lead')).series.load(part);
    }
    this.listEnding();
  }

  /** Gives a key a group, or else counts its value as overflow. */
  private admit(key: Key, value: number, now: number): Group | undefined {
    const hash = hashKey(key);
    const lead = this.waiting.nextLead(hash);
    // A key that is turned down looks again when its lead has doubled.
    const looks = lead >= FIRST_LOOK && (lead & (lead - 1)) === 0;
    if (this.byKey.size === this.room && looks) this.evictBelow(lead / 2, now);
    if (this.byKey.size < this.room) return this.open(key, this.waiting.admit(hash), lead);
    this.waiting.refuse(hash, value, now);
    this.overflow++;
    return undefined;
  }

  private open(key: Key, missed: Missed[], lead: number): Group {
    const group = { key: key === 0 ? 0 : ownCopy(key), series: new Series(this.layout), missed, lead };
    this.byKey.set(group.key, group);
    return group;
  }

  /** Ends the quietest of the next few groups, if it has at most so many values. The others go to the back. */
  private evictBelow(most: number, now: number): void {
    const rivals: Group[] = [];
    for (const group of this.byKey.values()) if (rivals.push(group) === RIVALS) break;
    const quietest = rivals.reduce((a, b) => (activity(b) < activity(a) ? b : a));
    const evicted = activity(quietest) <= most ? quietest : undefined;
    for (const group of rivals) {
      this.byKey.delete(group.key);
      if (group !== evicted) this.byKey.set(group.key, group);
    }
    if (!evicted) return;
    const { key, series } = evicted;
    const lost = series.read({ now, span: this.layout.length, confidence: 1 });
    const [low, high] = [lost.quantile(0)?.low ?? -Infinity, lost.quantile(1)?.high ?? Infinity];
    this.waiting.record(hashKey(key), { count: lost.count.high, low, high, last: series.last }, now);
    this.overflow += lost.count.value;
  }

  private sweep(now: number): void {
    this.sweptAt = now;
    for (const group of this.byKey.values()) {
      group.series.expire(now);
      if (group.missed.every(({ last }) => now - last >= this.layout.length)) group.missed.length = 0;
      if (group.series.size === 0) this.byKey.delete(group.key);
    }
    this.listEnding();
  }

  private listEnding(): void {
    const { length } = this.layout;
    this.ending = [...this.byKey.values()]
      .filter(({ series }) => this.sweptAt - series.last >= length - (2 * length) / SWEEPS)
      .map(({ key, series }) => ({ key, last: series.last }))
      .sort((a, b) => b.last - a.last);
  }
}
