import { Option, type Command } from 'commander';
import { BAD_INPUT, badUsage, Failure, refusedAs } from '../../failure';
import type { Io } from '../../io';
import { Input } from '../../input/input';
import { decimalFlag, keyFlag, timeFlag, weightFlag } from '../../options/flags';
import { inputFlags, type InputFlags } from '../../options/input-flags';
import { Console } from '../../output/console';
import { counted } from '../../output/numbers';
import { defineOnTopic, type TopicFlags } from './nats-topic';

interface Flags extends TopicFlags, InputFlags {
  key?: string[];
  weight?: string;
  value?: string;
  id?: string;
  retryFor: number;
}

export function definePublish(parent: Command, io: Io): void {
  defineOnTopic<Flags>(parent, io, {
    name: 'publish',
    summary: 'send the keys of files or a pipe to a topic',
    description: 'Sends one key of each row, with its time, to the partition of that key.',
    examples: [
      'tail -F access.log | scubed nats publish hits --key url --window 5m --partitions 4',
      'scubed nats publish hits monday.csv --key src+dport --id monday',
      "scubed nats publish errors access.log --key host/24 --weight bytes --where 'status>=500' --window 1h",
    ],
    settings: 'creates',
    flags: [
      keyFlag('by name, number or JSON path; src+dst is their pair'),
      weightFlag(),
      new Option('--value <column>', 'a number of each row, for percentiles'),
      decimalFlag(),
      new Option('--id <name>', 'names this input, so that sending it again counts no row twice').conflicts(
        'now',
      ),
      timeFlag('--retry-for <time>', 'how long to wait for a server that went away').default(60_000, '1m'),
      ...inputFlags(),
    ],
    async run({ open }, flags, files) {
      const { key, weight, value, id, retryFor } = flags;
      const console = new Console(io);
      const oneKey = (names: readonly string[]): void => {
        if (names.length > 1)
          throw badUsage(`a topic holds one key: choose with --key, or pair them as ${names.join('+')}`);
      };
      oneKey(key ?? []);
      const columns = [
        { cargo: 'weights', flag: '--weight', given: weight !== undefined },
        { cargo: 'values', flag: '--value', given: value !== undefined },
      ] as const;
      const checkGiven = (carry: readonly string[] = []): void => {
        const lacking = columns.find(({ cargo, given }) => !given && carry.includes(cargo));
        if (lacking)
          throw badUsage(`the topic carries ${lacking.cargo}; name their column with ${lacking.flag}`);
      };
      checkGiven(flags.carry);
      const carry = [
        ...(flags.carry ?? []),
        ...columns.flatMap(({ cargo, given }) => (given ? [cargo] : [])),
      ];
      // Before the input: just after a pipe is examined, Node 20 fails to follow links to the client packages.
      const topic = await open({ retryFor, carry });
      checkGiven(topic.settings.carry);
      const numbers = value === undefined ? undefined : [value];
      const request = { keys: key ?? 'main', numbers, weight, timed: true } as const;
      const input = new Input(files, flags, { ...request, span: topic.settings.window.duration }, console);
      const producer = refusedAs(badUsage, () => topic.producer({ id, retryFor }));
      const badInput = (message: string): Failure => new Failure(message, BAD_INPUT);
      try {
        for await (const { keys, weights, numbers, times, reached } of input.batches()) {
          oneKey(input.keyNames);
          await refusedAs(badInput, () =>
            producer.addMany({ keys: keys[0], weights, values: numbers[0] }, times),
          );
          if (reached !== undefined) producer.advance(reached);
        }
      } finally {
        // Also after a failure, since the user must know how much of the input is out.
        await producer.flush().finally(() => {
          input.summarise();
          console.note(`published ${counted(producer.published, 'record')} to ${topic.name}`);
        });
      }
    },
  }).argument('[files...]', 'read in order; none, or -, is standard input');
}
