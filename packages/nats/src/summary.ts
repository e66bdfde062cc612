import { randomUUID } from 'node:crypto';
import type { Key } from '@scubed/estimators';
import { checkObject } from '@scubed/sampler/internal';
import {
  addUp,
  checkQuestions,
  partOf,
  type Answers,
  type Asked,
  type Part,
  type Questions,
} from './answers';
import type { Probe } from './probe';
import type { Site } from './provision';
import { askWorker, type Reply, type Request } from './summary-wire';
import { latest, Survey, type QueryOptions, type TopicStatus } from './survey';

/** Options of `topic.summary`. */
export interface SummaryOptions extends QueryOptions, Questions {}

/** The answers to a summary's questions, over all partitions as of one time. */
export interface TopicSummary<K extends Key = Key> extends Answers<K>, TopicStatus {}

/** Tries at one common time, after which workers that do not hold still are read from their checkpoints. */
const ROUNDS = 3;

export async function summariseTopic<K extends Key>(
  site: Site,
  options: SummaryOptions,
): Promise<TopicSummary<K>> {
  checkObject('options', options, '{ top: 5 }');
  const asked = checkQuestions(options, site.settings);
  const survey = new Survey(site, options);
  await survey.reach(true);
  for (let round = 1; ; round++) {
    const { time, replies } = await askAll(site, survey, asked);
    const failed = survey.probes.filter(({ live }, at) => live && !replies[at]?.part);
    if (failed.length > 0) {
      const hopeless = failed.filter(({ partition }) => round >= ROUNDS || !replies[partition]);
      await Promise.all(hopeless.map((probe) => probe.fallBack()));
      continue;
    }
    const progress = survey.probes.map((probe, at) => replies[at]?.progress ?? probe.state.progress);
    const status = await survey.conclude(progress, time);
    const parts = survey.probes.map(
      (probe, at): Part => replies[at]?.part ?? partOf(probe.state.counters, asked, time),
    );
    return { ...(addUp(parts, asked, site.settings) as Answers<K>), ...status };
  }
}

/** Holds the live partitions still, finds the latest time of all, and has them answer as of then. */
async function askAll(
  site: Site,
  { probes, least }: Survey,
  asked: Asked,
): Promise<{ time: number | undefined; replies: (Reply | undefined)[] }> {
  const query = randomUUID();
  const ask = (probe: Probe, may: unknown, request: Request): Promise<Reply | undefined> =>
    may ? askWorker(site, probe.partition, request) : Promise.resolve(undefined);
  // Checkpoints are restored first, so that no worker waits for that.
  const stored = probes.map((probe) => (probe.live ? undefined : probe.state.progress.now));
  const hold: Request = { step: 'hold', query, lease: site.link.timeout };
  const held = await Promise.all(probes.map((probe) => ask(probe, probe.live, hold)));
  const time = latest([least, ...stored, ...held.map((reply) => reply?.progress.now)]);
  const answer: Request = { step: 'answer', query, time, asked };
  return { time, replies: await Promise.all(probes.map((probe, at) => ask(probe, held[at], answer))) };
}
