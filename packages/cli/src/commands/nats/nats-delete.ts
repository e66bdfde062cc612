import { deleteTopic } from '@scubed/nats';
import { Option, type Command } from 'commander';
import { badUsage } from '../../failure';
import type { Io } from '../../io';
import { tell } from '../../output/console';
import { counted } from '../../output/numbers';
import { asUsage, defineOnTopic, type TopicFlags } from './nats-topic';

export function defineDelete(parent: Command, io: Io): void {
  defineOnTopic<TopicFlags & { yes?: boolean }>(parent, io, {
    name: 'delete',
    summary: 'remove a topic from the server',
    description:
      'Removes the records, checkpoints and settings of a topic for good, also of one that is half made or ' +
      'damaged. Stop its producers and workers first.',
    examples: ['scubed nats delete hits --yes'],
    settings: 'none',
    flags: [new Option('--yes', 'confirm; without it nothing is removed')],
    async run({ options }, { yes }) {
      if (!yes) throw badUsage('this removes the topic and all its records for good; add --yes to go on');
      const streams = await asUsage(deleteTopic(options));
      if (streams === 0) throw badUsage(`there is no topic "${options.name}" on this server`);
      tell(io, `deleted ${options.name}: ${counted(streams, 'stream')}`);
    },
  });
}
