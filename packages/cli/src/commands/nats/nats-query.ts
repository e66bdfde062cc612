import { setTimeout as sleep } from 'node:timers/promises';
import { Pacer } from '@scubed/estimators/internal';
import { TopicError, type SummaryOptions, type Topic, type TopicSummary } from '@scubed/nats';
import { LONGEST_TIMER } from '@scubed/sampler/internal';
import { Option, type Command } from 'commander';
import { badUsage } from '../../failure';
import type { Io } from '../../io';
import { confidenceFlag, formatFlag, listenFlag, timeFlag, type SinkFlags } from '../../options/flags';
import { duration } from '../../options/values';
import { Console, tell } from '../../output/console';
import type { Report } from '../../reports/report';
import { SERVED_KEYS } from '../../sinks/server/metrics';
import { openSinks } from '../../sinks/sinks';
import { methodFlag, orderFlag, topFlag } from '../frequencies';
import { atFlag } from '../quantiles';
import { asUsage, defineOnTopic, type TopicFlags } from './nats-topic';
import { notesOf, toReport, withheld } from './summary-report';

interface Flags extends TopicFlags, SinkFlags, Pick<SummaryOptions, 'method' | 'confidence' | 'partial'> {
  order: number[];
  top?: number;
  at?: number[];
  last?: number;
  wait: number;
  now?: boolean;
  every?: number;
}

/** Milliseconds between queries under `--listen`, unless `--every` is given. */
const SERVED_EVERY = 10_000;

function questionsOf(flags: Flags, topic: Topic<string>): SummaryOptions {
  const { order, top = 0, at, last, method, confidence, wait, partial, now, listen } = flags;
  const valued = topic.settings.carry?.includes('values');
  if (at && !valued)
    throw badUsage('--at needs a topic that carries values; see --value of scubed nats publish');
  return {
    ...{ orders: order, last, method, confidence, wait, partial },
    top: Math.max(top, listen ? SERVED_KEYS : 0),
    quantiles: at ?? (valued ? [0.5, 0.9, 0.99] : []),
    clock: now ? Date.now : undefined,
  };
}

/** Reports once, or with `--every` until it is stopped. Then it outlasts absent workers and servers. */
async function report(topic: Topic<string>, flags: Flags, io: Io): Promise<void> {
  const { every = flags.listen && SERVED_EVERY, top = 0 } = flags;
  const questions = questionsOf(flags, topic);
  const options = { ...questions, partial: every !== undefined || questions.partial };
  const console = new Console(io);
  let summary: TopicSummary<string> | undefined;
  const faults = (): { broken: number; late: number } => ({
    broken: summary?.skipped.malformed ?? 0,
    late: summary?.lateItems ?? 0,
  });
  const run = { title: `Topic ${topic.name}`, subtitle: 'scubed nats query', faults };
  const sinks = await openSinks({ ...flags, chart: false }, run, console);
  const pacer = new Pacer(undefined, io.signal);
  let told = new Map<string, string>();

  /** `undefined` after a signal. */
  async function ask(): Promise<{ report?: Report; notes: Map<string, string> } | undefined> {
    try {
      io.signal.throwIfAborted();
      summary = await pacer.wait(asUsage(topic.summary(options)));
    } catch (error) {
      if (io.signal.aborted) return undefined;
      if (every === undefined || !(error instanceof TopicError) || error.code !== 'unreachable') throw error;
      const last = summary && toReport(topic.name, summary, questions, top);
      return {
        report: last && withheld(last, topic.settings.partitions),
        notes: new Map([['server', error.message]]),
      };
    }
    const whole = toReport(topic.name, summary, questions, top);
    const incomplete = summary.partitions.filter(({ status }) => status !== 'current').length;
    return {
      report: incomplete > 0 && !flags.partial ? withheld(whole, incomplete) : whole,
      notes: notesOf(summary),
    };
  }

  try {
    for (let due = performance.now(), answer; !console.closed && (answer = await ask());) {
      if (answer.report) sinks.report(answer.report);
      await console.flush();
      for (const [name, note] of answer.notes) if (!told.has(name)) tell(io, note);
      told = answer.notes;
      if (every === undefined) break;
      due = Math.max(due + every, performance.now());
      await sleep(Math.min(due - performance.now(), LONGEST_TIMER), undefined, { signal: io.signal }).catch(
        () => undefined,
      );
    }
    await sinks.finish();
  } finally {
    pacer.stop();
    await sinks.close();
  }
}

export function defineQuery(parent: Command, io: Io): void {
  defineOnTopic<Flags>(parent, io, {
    name: 'query',
    summary: 'combine the partitions into one answer',
    description:
      'Gives the count, moments and entropy of all that was published before it started, and what else the ' +
      'topic carries. If a partition is missing or behind, it says which, and fails.',
    examples: [
      'scubed nats query hits --order 2,3 --top 5',
      'scubed nats query hits --now --last 1m --format json',
      'scubed nats query hits --now --every 10s --listen 9464',
    ],
    settings: 'checks',
    flags: [
      orderFlag(),
      topFlag('list the heaviest keys, beside the count'),
      atFlag(),
      timeFlag(
        '-e, --every <time>',
        'ask this often, until stopped; an answer that is not whole is left out',
      ),
      timeFlag('--last <time>', 'ask about a shorter window'),
      new Option('--now', "end the window at this host's clock (default: at the latest record)"),
      new Option('--wait <time>', 'how long workers get to catch up; may be 0')
        .argParser((text) => (/^0(?:m?s)?$/.test(text) ? 0 : duration(text)))
        .default(5000, '5s'),
      new Option('--partial', 'answer even so, and name such partitions in the column "incomplete"'),
      methodFlag(),
      confidenceFlag(),
      formatFlag(),
      listenFlag(),
    ],
    async run({ open }, flags) {
      // Reading the topic's settings may have to wait for a cluster too.
      const topic = await open({ retryFor: Math.max(flags.wait, 6 * flags.timeout) });
      await report(topic, flags, io);
    },
  });
}
