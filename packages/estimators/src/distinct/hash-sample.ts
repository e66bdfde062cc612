import {
  isActive,
  lengthOf,
  type State,
  type StateReader,
  type View,
  type Window,
} from '@scubed/sampler/internal';
import { scatter, wordOfPair, type Key } from '../keys';
import type { StampedSampler } from '../stamped-window';
import type { Chances, Held } from './held';
import { KeyLog } from './key-log';
import { levelOf, LEVELS, LIMITS, rankOf, RANKS } from './ranks';
import { Thrift } from './thrift';

/** The room for new items after a thinning, as a share of what it kept. More is faster. */
const ROOM = { count: 0.5, time: 1.5 };
const LEAST_ROOM = 16;

/** The entries before `end` were thinned to this level. `last` is a stamp that none of them is after. */
interface Thinning {
  level: number;
  end: number;
  last: number;
}

/** What a walk of the log found. */
interface Survey {
  /** The last occurrence of each key that is sampled, ascending. */
  places: Int32Array;
  /** Newest first, with `end` as an index of `places`. */
  steps: Thinning[];
}

/**
 * Samples the distinct keys of a window by a seeded hash, their rank.
 *
 * A key stays until `size` distinct keys of lower rank have come after it. Any window that ends now thus has
 * its `size` lowest ranks here, whatever came before it: a burst thins only itself and what is older. The
 * i-th newest key stays with chance size / i, which makes size · (1 + ln(distinct / size)) keys in all. That
 * chance depends on other keys alone, so weighting each key by its inverse counts without bias.
 *
 * Items are appended to a log, and the rule is applied when the log is full. A count window applies it with
 * less than `size` where it can: see `Thrift`.
 */
export class HashSample implements StampedSampler {
  private readonly log: KeyLog;
  private readonly length: number;
  private readonly thrift: Thrift | undefined;
  private steps: Thinning[] = [];
  /** The level that new items must have. */
  private admission = 0;

  constructor(
    window: Window,
    private readonly size: number,
    private readonly salt: number,
    private readonly paired: boolean,
  ) {
    this.length = lengthOf(window);
    this.thrift = 'items' in window ? new Thrift(window.items, size) : undefined;
    this.log = new KeyLog(salt, this.thrift && this.length);
  }

  get retained(): number {
    return this.log.end - this.log.start;
  }

  add(key: Key, partner: Key | undefined, stamp: number): void {
    const { log, salt, thrift } = this;
    if (log.full || (thrift !== undefined && stamp >= thrift.due)) this.makeRoom(stamp);
    const word = wordOfPair(key, partner, salt);
    if (this.admission === 0 || rankOf(word, salt) < LIMITS[this.admission])
      log.push(word, key, partner, stamp);
  }

  expire(now: number): void {
    this.log.dropBefore(this.log.firstIn({ now, span: this.length, confidence: 1 }));
  }

  /** `held` without the keys, which a count does not need. */
  chances(view: View): Chances {
    return chancesOf(this.survey(view, Infinity, 0));
  }

  held(view: View): Held {
    const { log } = this;
    const { places, steps } = this.survey(view, Infinity, 0);
    const keys = Array.from(places, (at) => log.keyAt(at));
    const partners = this.paired ? Array.from(places, (at) => log.partnerAt(at) as Key) : [];
    return { keys, partners, ...chancesOf({ places, steps }) };
  }

  save(): State {
    const { log, steps, admission, thrift } = this;
    return { log: log.save(), steps, admission, thrift: thrift?.save() };
  }

  load(state: StateReader): void {
    this.log.load(state.part('log'), this.paired, 256 * (this.size + LEAST_ROOM));
    this.thrift?.load(state.part('thrift'));
    this.admission = state.whole('admission', LEVELS - 1);
    this.steps = state.parts('steps').map((step) => ({
      level: step.whole('level', LEVELS - 1),
      end: step.whole('end', this.log.skipped + this.log.end),
      last: step.number('last'),
    }));
  }

  private makeRoom(now: number): void {
    if (this.thrift || !this.log.shrunk) return this.thin(now);
    this.expire(now);
    this.log.resize();
  }

  private thin(now: number): void {
    const { log, size, thrift } = this;
    const view = { now, span: this.length, confidence: 1 };
    const survey = this.survey(view, thrift?.reserve ?? size, RANKS * (thrift?.kept ?? 0));
    const room = Math.ceil(survey.places.length * ROOM[thrift ? 'count' : 'time']);
    log.keep(survey.places, Math.max(room, Math.min(size, 512), LEAST_ROOM), now);
    this.steps = survey.steps;
    if (!thrift) return;
    const lastBlock = log.firstIn({ ...view, span: thrift.block });
    thrift.note(now, weightFrom(survey, 0), weightFrom(survey, lastBlock));
    this.admission = thrift.admitted < 1 ? levelOf(thrift.admitted * RANKS) : 0;
  }

  /**
   * Walks a window from its newest entry, skipping repeats. It goes up a level whenever more than `wanted`
   * keys are of the next one, but not to a limit below `floor`. Changes nothing. O(entries).
   */
  private survey(view: View, wanted: number, floor: number): Survey {
    const { log, salt } = this;
    const { words, plain, skipped, end } = log;
    const first = log.firstIn(view);
    const open = { level: this.admission, end: skipped + end, last: view.now };
    const older = [open, ...this.steps].filter(({ last }) => isActive(last, view));
    const steps: Thinning[] = [];
    const places = new Int32Array(end - first);
    // Open addressing, by the high bits of a product. A slot holds a place plus one.
    const shift = Math.clz32(2 * places.length + 1);
    const mask = -1 >>> shift;
    const slots = new Int32Array(mask + 1);
    const counts = new Int32Array(LEVELS);
    let found = places.length;
    let level = 0;
    /** How many of the keys found are of a level above `level`. */
    let above = 0;

    for (let at = end, next = 0; ;) {
      const stop = Math.max(first, (older[next]?.end ?? 0) - skipped);
      const limit = LIMITS[level];
      const enough = LIMITS[level + 1] >= floor ? wanted : Infinity;
      while (at > stop && above <= enough) {
        const word = words[--at];
        const rank = rankOf(word, salt);
        if (rank >= limit) continue;
        let slot = scatter(rank) >>> shift;
        let other = slots[slot];
        while (other !== 0 && !(words[other - 1] === word && (plain || log.equal(other - 1, at)))) {
          other = slots[(slot = (slot + 1) & mask)];
        }
        if (other !== 0) continue;
        slots[slot] = at + 1;
        places[--found] = at;
        const own = levelOf(rank);
        counts[own]++;
        above += (level - own) >>> 31;
      }
      const step = above > enough ? { level: level + 1, last: log.stampAt(places[found]) } : older[next++];
      if (step === undefined) break;
      if (step.level > level) steps.push({ level: step.level, end: found, last: step.last });
      while (level < step.level) above -= counts[++level];
    }
    for (const step of steps) step.end -= found;
    return { places: places.subarray(found), steps };
  }
}

function chancesOf({ places, steps }: Survey): Chances {
  const chances = new Float64Array(places.length).fill(1);
  steps.forEach(({ level, end }, at) => chances.fill(LIMITS[level] / RANKS, steps[at + 1]?.end ?? 0, end));
  return { chances, least: LIMITS[steps.at(-1)?.level ?? 0] / RANKS };
}

/** The number of keys that the entries from `first` on stand for. */
function weightFrom({ places, steps }: Survey, first: number): number {
  const more = ({ level, end }: Thinning, at: number): number =>
    Math.max(0, end - Math.max(first, steps[at + 1]?.end ?? 0)) * (RANKS / LIMITS[level] - 1);
  return steps.reduce((sum, step, at) => sum + more(step, at), places.length - first);
}
