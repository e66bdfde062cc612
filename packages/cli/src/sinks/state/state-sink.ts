import { LONGEST_TIMER } from '@scubed/sampler/internal';
import { Failure } from '../../failure';
import type { Console } from '../../output/console';
import { replaceFile } from '../../output/replace-file';
import type { Sink } from '../../reports/report';
import { encodeState, type State } from './state-format';

/** A state holds keys from the input, so a new file is for its owner alone. */
const OWNER_ONLY = 0o600;

interface Subject {
  /** Changes whenever the state does. */
  progress(): string;
  state(): State | undefined;
}

/** Saves the state by the clock, also while the input is quiet, and at the end. */
export class StateSink implements Sink {
  private readonly path: string | undefined;
  private readonly timer: NodeJS.Timeout | undefined;
  private savedAt: string | undefined;

  constructor(
    { state, saveEvery }: { state?: string; saveEvery: number },
    private readonly console: Console,
    private readonly subject: Subject,
  ) {
    this.path = state;
    if (state !== undefined)
      this.timer = setInterval(() => this.trySave(), Math.min(saveEvery, LONGEST_TIMER)).unref();
  }

  finish(): void {
    if (this.path === undefined) return;
    const state = this.subject.state();
    if (state) replaceFile(this.path, encodeState(state), OWNER_ONLY);
    this.savedAt = this.subject.progress();
  }

  close(): void {
    clearInterval(this.timer);
  }

  /** A full disk should not end a monitor whose window is still whole in memory. */
  private trySave(): void {
    try {
      if (this.subject.progress() !== this.savedAt) this.finish();
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.console.note(`cannot save ${this.path} just now; trying again later`);
    }
  }
}
