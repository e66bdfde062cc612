import type { Command } from 'commander';
import type { Io } from '../../io';
import { examplesHelp } from '../../options/flags';
import { defineDelete } from './nats-delete';
import { definePublish } from './nats-publish';
import { defineQuery } from './nats-query';
import { redact } from './nats-topic';
import { defineWork } from './nats-work';

export function define(command: Command, io: Io): void {
  const { outputError } = command.configureOutput();
  command
    .description(
      'Estimates moments, entropy and top keys over many hosts, through NATS JetStream. It needs the packages ' +
        '@nats-io/transport-node and @nats-io/jetstream.',
    )
    .configureOutput({ outputError: (text, write) => outputError?.(redact(text), write) })
    .addHelpText(
      'after',
      examplesHelp([
        'tail -F access.log | scubed nats publish hits --key url --window 5m --partitions 4',
        'scubed nats work hits',
        'scubed nats query hits --top 5',
      ]),
    );
  for (const defineOne of [definePublish, defineWork, defineQuery, defineDelete]) defineOne(command, io);
}
