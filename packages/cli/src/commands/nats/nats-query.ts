import type { Skipped, TopicAnswer } from '@scubed/nats';
import { Option, type Command } from 'commander';
import { heaviest, methodFlag, orderFlag, topFlag } from '../frequencies';
import { badUsage, refusedAs } from '../../failure';
import type { Io } from '../../io';
import { confidenceFlag, formatFlag, timeFlag } from '../../options/flags';
import { duration } from '../../options/values';
import { Console } from '../../output/console';
import { formatter, heavyCell, type Format, type Row } from '../../output/formats';
import { counted, timeText } from '../../output/numbers';
import { defineOnTopic, type TopicFlags } from './nats-topic';

interface Flags extends TopicFlags {
  order: number[];
  top?: number;
  last?: number;
  method: 'bracket' | 'hold' | 'ams';
  confidence: number;
  wait: number;
  now?: boolean;
  partial?: boolean;
  format: Format;
}

const SKIPPED: Record<keyof Skipped, (count: number) => string> = {
  malformed: (count) => counted(count, 'malformed message'),
  repeated: (count) => `${counted(count, 'record')} that came twice`,
  future: (count) => `${counted(count, 'record')} from ahead of the server's clock`,
  expired: (count) => `${counted(count, 'record')} too late for the window`,
};

function results({ frequencies, partitions, seen, now }: TopicAnswer<string>, flags: Flags): string {
  const { order, top = 0, last, method, confidence, partial, format } = flags;
  const query = { last, method, confidence };
  const keys = heaviest(frequencies, top, query);
  const metrics = [
    ['count', frequencies.count(query)] as const,
    ...order.map((k) => [`F${k}`, frequencies.moment(k, query)] as const),
    ['entropy', frequencies.entropy(query)] as const,
  ];
  // In every row, so that no reader of the results alone takes a part for the whole.
  const incomplete = partitions
    .flatMap(({ partition, status }) => (status === 'current' ? [] : `${partition} ${status}`))
    .join(', ');
  const rows = metrics.map(([metric, { value, low, high }]): Row => [
    ...[seen, now === undefined ? now : timeText(now), metric, value, low, high],
    ...(partial ? [incomplete] : []),
    ...(top > 0 ? [heavyCell(metric === 'count' ? keys : [])] : []),
  ]);
  const extra = [...(partial ? ['incomplete'] : []), ...(top > 0 ? ['top'] : [])];
  return formatter(format, ['seen', 'time', 'metric', 'value', 'low', 'high', ...extra])(rows);
}

export function defineQuery(parent: Command, io: Io): void {
  defineOnTopic<Flags>(parent, io, {
    name: 'query',
    summary: 'combine the partitions into one answer',
    description:
      'Gives the count, moments and entropy of all that was published before it started. If a partition is ' +
      'missing or behind, it says which, and fails.',
    examples: [
      'scubed nats query hits --order 2,3 --top 5',
      'scubed nats query hits --now --last 1m --format json',
    ],
    settings: 'checks',
    flags: [
      orderFlag(),
      topFlag('list the heaviest keys, beside the count'),
      timeFlag('--last <time>', 'ask about a shorter window'),
      new Option('--now', "end the window at this host's clock (default: at the latest record)"),
      new Option('--wait <time>', 'how long workers get to catch up; may be 0')
        .argParser((text) => (/^0(?:m?s)?$/.test(text) ? 0 : duration(text)))
        .default(5000, '5s'),
      new Option('--partial', 'answer even so, and name such partitions in the column "incomplete"'),
      methodFlag(),
      confidenceFlag(),
      formatFlag(),
    ],
    async run({ open }, flags) {
      const { wait, partial, now } = flags;
      const topic = await open(wait > 6 * flags.timeout ? { retryFor: wait } : {});
      const answer = await new Promise<TopicAnswer<string> | undefined>((resolve, reject) => {
        if (io.signal.aborted) return resolve(undefined);
        io.signal.addEventListener('abort', () => resolve(undefined), { once: true });
        topic.query({ wait, partial, clock: now ? Date.now : undefined }).then(resolve, reject);
      });
      if (!answer) return;
      const console = new Console(io);
      console.print(refusedAs(badUsage, () => results(answer, flags)));
      await console.flush();
      for (const { partition, status, reason } of answer.partitions) {
        if (reason) console.note(`partition ${partition} is ${status}: ${reason}`);
      }
      for (const kind of Object.keys(SKIPPED) as (keyof Skipped)[]) {
        if (answer.skipped[kind] > 0) console.note(`skipped ${SKIPPED[kind](answer.skipped[kind])} so far`);
      }
    },
  });
}
