import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { COMMANDS } from './commands';
import { BAD_USAGE, Failure } from './failure';
import type { Io } from './io';
import { tell } from './output/console';
import { printable } from './output/safe-text';

const FOOTER = `
Examples:
  scubed entropy capture.pcap --key src,dst --window 30s --every 1s --plot flood.html
  scubed moments access.log.gz --key url --window 4h --order 2,3 --exact
  tail -f access.log | scubed top --key host --window 5m --every 10s
  scubed sample events.csv --window 100000 --size 20

Input is CSV, TSV, JSON, an access log, a capture, white-space columns or one key a line, gzipped
or not. Exit status: 0 done, 1 bad input, 2 bad usage. For options: scubed COMMAND --help`;

async function buildProgram(args: string[], io: Io): Promise<Command> {
  const program = new Command('scubed')
    .description('Statistics over the recent past of a stream, in small memory.')
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => io.stdout.write(text),
      writeErr: (text) => io.stderr.write(text),
      getOutHelpWidth: () => Math.min(110, io.stdout.columns || 100),
      outputError: (text, write) => write(text.replace(/^error/, 'scubed').replace(/.+/g, printable)),
    })
    .addHelpText('after', FOOTER);
  const asked = args[0] === 'help' ? args[1] : args[0];
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).summary(summary);
    if (name === asked) (await load()).define(command, io);
  }
  return program;
}

/** Runs the command with the arguments after its name, and returns its exit status. */
export async function run(args: string[], io: Io): Promise<number> {
  try {
    const program = await buildProgram(args, io);
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
    if (!(error instanceof Failure)) throw error;
    tell(io, error.message);
    return error.status;
  }
}
