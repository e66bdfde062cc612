import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { COMMANDS } from './commands';
import { BAD_USAGE, Failure } from './failure';
import type { Io } from './io';
import { tell } from './output/console';
import { printable } from './output/safe-text';
import { LINE_WIDTH } from './output/table';

const FOOTER = `
Examples:
  scubed overview access.log --plot page.html
  scubed top access.log --key host --weight bytes --window all
  scubed watch access.log --follow --key host,path --window 1m --listen 9464
  scubed distinct capture.pcap --key dport --by src --window 1m
  scubed quantiles requests.jsonl --value duration --window 5m
  scubed entropy capture.pcap --key src,dst --window 30s --plot flood.html

Input is CSV, TSV, JSON, a server's or firewall's log, a capture or one key a
line, compressed or not. Exit status: 0 done, 1 bad input, 2 bad usage.
For options: scubed COMMAND --help`;

async function buildProgram(args: string[], io: Io): Promise<Command> {
  const program = new Command('scubed')
    .description('Statistics over the recent past of a stream, in small memory.')
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => io.stdout.write(text),
      writeErr: (text) => io.stderr.write(text),
      getOutHelpWidth: () => Math.min(LINE_WIDTH, io.stdout.columns || LINE_WIDTH),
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
