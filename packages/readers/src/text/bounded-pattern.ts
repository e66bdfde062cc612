/**
 * Runs a user's regular expression on text that anyone may have written. JavaScript's engine backtracks, so
 * `x .* y` can take quadratic time and `(a+)+$` exponential time. V8 has a second engine that takes linear time,
 * but is some 30 times slower on ordinary lines. So the usual engine runs where it cannot take long, or under a
 * watchdog, and the linear one takes what is left.
 */
import { setFlagsFromString } from 'node:v8';
import { createContext, Script, type Context } from 'node:vm';
import { InputError } from '../input-error';
import { quote, type Reading, type Refuse } from '../reading';

/** At this many steps for each character, backtracking is about as slow as the linear engine. */
const STEPS = 4000;
/** Ordinary matching of a whole block takes a few milliseconds. */
const PATIENCE_MS = 200;
/** The linear engine takes up to 400 bytes for each character, so longer texts get only the watchdog. */
const LONGEST_LINEAR = 2 ** 17;
/** Reading stops if so many shorter texts in a minute are given up, since each has cost `PATIENCE_MS`. */
const MOST_GIVEN_UP = 20;
/** A reading that must go on has this much patience instead. One ordinary row takes microseconds. */
const SHORT_PATIENCE_MS = 5;

export type Match = RegExpExecArray | null;

let watchdog: { context: Context; script: Script } | undefined;

/** Returns false if the work was cut short, which may happen anywhere in it. It costs about 0.1 ms. */
function within(timeout: number, work: () => void): boolean {
  const { context, script } = (watchdog ??= { context: createContext(), script: new Script('work()') });
  try {
    script.runInContext(Object.assign(context, { work }), { timeout });
    return true;
  } catch (error) {
    // The engine may also run out of stack.
    const { code, name } = error as NodeJS.ErrnoException;
    if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' || name === 'RangeError') return false;
    throw error;
  }
}

/**
 * The length up to which backtracking takes at most `STEPS` for each character. With d repetitions, counting
 * the search for a start, a text of length n can be divided in about n^d / d! ways.
 */
function safeLength({ source }: RegExp): number {
  const shape = source
    .replace(/\\(.)|\[(?:\\.|[^\]\\])*\]/g, (_, escaped = '') => (/[1-9k]/.test(escaped) ? 'x*' : 'x'))
    .replace(/\(\?(?:<\w+>|<?[:=!])/g, '(');
  if (/\)[*+{]/.test(shape)) return 0;
  const count = (form: RegExp): number => shape.match(form)?.length ?? 0;
  const anchored = shape.startsWith('^') && !shape.includes('|');
  const degree = count(/[*+]|,\d*\}/g) + Number(!anchored);
  let ways = 2 ** count(/(?<![*+}?])\?/g) * (1 + count(/\|/g)) ** Math.max(1, count(/\|[^|]*\)/g));
  for (let factor = 2; factor <= degree; factor++) ways /= factor;
  return degree < 2 ? (ways <= STEPS ? Infinity : 0) : (STEPS / ways) ** (1 / (degree - 1));
}

/** The same expression for V8's linear engine, unless it looks around, refers back, or repeats more than 16 times. */
function linearForm({ source, flags }: RegExp): RegExp | null {
  try {
    // This only allows the flag `l`, and changes no other expression.
    setFlagsFromString('--enable-experimental-regexp-engine');
    return new RegExp(source, `${flags}l`);
  } catch {
    return null;
  }
}

export function compile(source: string, flags: string, refuse: Refuse): RegExp {
  try {
    return new RegExp(source, flags);
  } catch (error) {
    return refuse((error as Error).message);
  }
}

export const TOO_SLOW = 'the regular expression takes too long on it';

export class BoundedPattern {
  readonly safeLength: number;
  private linear: RegExp | null | undefined;
  /** Texts that were matched ahead, their matches as far as time allowed, and the next to be asked for. */
  private texts: string[] = [];
  private matches: Match[] = [];
  private next = 0;
  private givenUp: number[] = [];

  constructor(
    readonly pattern: RegExp,
    private readonly reading: Reading,
  ) {
    this.safeLength = safeLength(pattern);
  }

  /** The match, or undefined if it was given up. */
  exec(text: string): Match | undefined {
    if (text.length <= this.safeLength) return this.pattern.exec(text);
    if (this.linear === undefined) this.linear = linearForm(this.pattern);
    return this.linear && text.length <= LONGEST_LINEAR ? this.linear.exec(text) : this.watched(text);
  }

  /** Like `exec`, but faster where the texts that will follow are known, since they share one watchdog. */
  execAhead(text: string, following: () => string[]): Match | undefined {
    if (text.length <= this.safeLength) return this.pattern.exec(text);
    let at = this.texts.indexOf(text, this.next);
    if (at < 0) {
      const [texts, matches] = [[text, ...following()], [] as Match[]];
      within(this.patience(), () => texts.forEach((each) => matches.push(this.pattern.exec(each))));
      [this.texts, this.matches, at] = [texts, matches, 0];
    }
    this.next = at + 1;
    return at < this.matches.length ? this.matches[at] : this.exec(text);
  }

  private patience(): number {
    this.givenUp = this.givenUp.filter((time) => time > Date.now() - 60_000).slice(-MOST_GIVEN_UP);
    return this.givenUp.length < MOST_GIVEN_UP ? PATIENCE_MS : SHORT_PATIENCE_MS;
  }

  private watched(text: string): Match | undefined {
    const { reading } = this;
    let match: Match | undefined;
    const work = (): unknown => (match = this.pattern.exec(text));
    const [before, patience] = [process.cpuUsage(), this.patience()];
    if (within(patience, work)) return match;
    // On a busy machine, the time may have gone to other programs.
    if (process.cpuUsage(before).user < 100 * patience && within(5 * patience, work)) return match;
    if (text.length > LONGEST_LINEAR || this.givenUp.push(Date.now()) < MOST_GIVEN_UP) return undefined;
    const problem =
      `${reading.name}: ${quote(this.pattern.source)} takes too long on many rows; write it without ` +
      'lookaround, back-references, \\p and counts above 16, and it runs in linear time';
    if (!reading.options.endless) throw new InputError(problem, 'slow-pattern');
    reading.note('slow pattern', problem);
    return undefined;
  }
}
