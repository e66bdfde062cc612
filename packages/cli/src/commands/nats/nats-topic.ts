/** What the `nats` commands share: the flags of a topic and its server, and how their errors are told. */
import { parseBytes } from '@scubed/estimators/internal';
import { openTopic, TopicError, type ConnectionOptions, type Topic, type TopicOptions } from '@scubed/nats';
import { MAX_SIZE } from '@scubed/sampler/internal';
import { Option, type Command } from 'commander';
import { BAD_INPUT, BAD_USAGE, badUsage, Failure } from '../../failure';
import type { Io } from '../../io';
import { examplesHelp, memoryFlag, seedFlag, timeFlag } from '../../options/flags';
import { duration, refuse, wholeNumber } from '../../options/values';
import { tell } from '../../output/console';

const DEFAULT_SERVER = 'nats://127.0.0.1:4222';

/** The flags that have the name of an option of `openTopic`, and the others. */
export interface TopicFlags extends Omit<
  TopicOptions,
  'name' | 'create' | 'servers' | 'tls' | 'domain' | 'window'
> {
  server?: string;
  tlsca?: string;
  tlscert?: string;
  tlskey?: string;
  tlsfirst?: boolean;
  timeout: number;
  jsDomain?: string;
  window?: number;
}

function byteCount(text: string): number {
  const bytes = parseBytes(text);
  return Number.isNaN(bytes) ? refuse('a number of bytes, such as 500MB or 2GiB') : bytes;
}

function cargoList(text: string): string[] {
  const list = text.split(',').map((cargo) => cargo.trim());
  const known = list.every((cargo) => ['weights', 'distinct', 'values'].includes(cargo));
  return known ? list : refuse('any of weights, distinct and values, with commas between');
}

const settingsFlags = (): Option[] => [
  new Option('-w, --window <time>', 'how far back to look, such as 5m; needed to create the topic').argParser(
    (text) => duration(text, 'a time such as 30s or 5m, since count windows do not split over partitions'),
  ),
  new Option('--partitions <n>', 'how many parts the keys are split into (default: 1)').argParser(
    wholeNumber(1),
  ),
  new Option('--size <n>', 'samples in each partition (default: 4096)').argParser(wholeNumber(1, MAX_SIZE)),
  memoryFlag("the most memory for each partition's frequencies, such as 256kB, in place of --size"),
  seedFlag(),
  timeFlag(
    '--skew <time>',
    "how far records may be ahead of the server's clock (default: half a window, up to 1m)",
  ),
  timeFlag('--retention <time>', 'how long records are kept (default: two windows, at least 1h)'),
  new Option('--replicas <n>', 'copies of each stream in a cluster (default: 1)').argParser(
    wholeNumber(1, 5),
  ),
  new Option(
    '--max-bytes <size>',
    "room for records, such as 2GB (default: a quarter of the account's free storage, if it has a limit)",
  ).argParser(byteCount),
  new Option(
    '--carry <list>',
    'what it keeps beside counts: weights, distinct (different keys), values (for percentiles)',
  ).argParser(cargoList),
];

/** The names are those of the `nats` tool, so that one environment serves both. */
const serverFlags = (): Option[] => [
  new Option('-s, --server <urls>', `with commas between several (default: ${DEFAULT_SERVER})`).env(
    'NATS_URL',
  ),
  new Option('--creds <file>', 'a credentials file').env('NATS_CREDS'),
  new Option('--nkey <file>', 'a file with an nkey seed').env('NATS_NKEY'),
  new Option('--token <token>', 'a token').env('NATS_TOKEN'),
  new Option('--user <name>', 'a user, or without a password a token').env('NATS_USER'),
  new Option('--password <password>', "the user's password").env('NATS_PASSWORD'),
  new Option('--tlsca <file>', "the authority of the server's certificate").env('NATS_CA'),
  new Option('--tlscert <file>', "this client's certificate").env('NATS_CERT'),
  new Option('--tlskey <file>', "the key of this client's certificate").env('NATS_KEY'),
  new Option('--tlsfirst', 'start TLS before the server speaks'),
  new Option('--inbox-prefix <subject>', 'where replies go (default: _INBOX)').env('NATS_INBOX_PREFIX'),
  new Option('--js-domain <name>', 'the JetStream domain that holds the topic').env('NATS_JS_DOMAIN'),
  timeFlag('--timeout <time>', 'for connecting, and for each request')
    .env('NATS_TIMEOUT')
    .default(5000, '5s'),
];

/** Hides what a mistyped command line would otherwise have echoed of a credential. */
export const redact = (text: string): string =>
  text
    .replace(/:\/\/(?!\[USER).*@/g, '://…@')
    .replace(/(unknown option '(?:--[^=']*=|-[^-]))(?!').*'/g, "$1…'");

interface TopicCommand<Flags> {
  name: string;
  summary: string;
  description: string;
  examples: string[];
  flags: Option[];
  /** Which of the topic's settings it takes: all, to create it; a few, to check it; or none. */
  settings: 'creates' | 'checks' | 'none';
  run(target: Target, flags: Flags, files: string[]): Promise<void>;
}

/** The topic that a command line names. */
export interface Target {
  options: ConnectionOptions & { name: string };
  open(more?: Partial<TopicOptions>): Promise<Topic<string>>;
}

/** Adds a command whose first argument names a topic. The topic is closed when `run` ends. */
export function defineOnTopic<Flags extends TopicFlags>(
  parent: Command,
  io: Io,
  { name, summary, description, examples, flags, settings, run }: TopicCommand<Flags>,
): Command {
  const command = parent.command(name).summary(summary).description(description);
  command.argument('<topic>', 'a name of letters, digits, _ and -');
  const creates = settings === 'creates';
  const taken = settingsFlags().filter(
    ({ long }) => creates || (settings === 'checks' && (long === '--window' || long === '--partitions')),
  );
  for (const flag of flags) command.addOption(flag);
  for (const flag of taken) {
    if (!creates) flag.description = 'refuse a topic that has another';
    command.addOption(flag.helpGroup('Topic (kept on the server; others may leave these out):'));
  }
  for (const flag of serverFlags()) command.addOption(flag.helpGroup('Server:'));
  command.addHelpText('after', examplesHelp(examples));

  return command.action(async () => {
    const [topicName, ...files] = command.args;
    if (command.args.some((argument) => /^(?:nats|tls):\/\//.test(argument))) {
      throw badUsage("give the server's address as --server URL, or in NATS_URL");
    }
    const given = command.opts<Flags>();
    let topic: Topic<string> | undefined;
    try {
      const options = { name: topicName, ...connectionOf(given) };
      const open: Target['open'] = async (more) =>
        (topic = await asUsage(openTopic({ ...options, ...settingsOf(given), create: creates, ...more })));
      await run({ options, open }, given, files);
      await topic?.close();
    } catch (error) {
      await topic?.close().catch(() => undefined);
      throw asFailure(error, io);
    }
  });
}

function settingsOf(flags: TopicFlags): Partial<TopicOptions> {
  const { window, partitions, size, memory, seed, skew, retention, replicas, maxBytes, carry } = flags;
  const settings = { partitions, size, memory, seed, skew, retention, replicas, maxBytes, carry };
  return { ...settings, window: window === undefined ? undefined : { duration: window } };
}

function connectionOf(flags: TopicFlags): ConnectionOptions {
  // A variable that is set but empty counts as not set.
  const given = (flag: keyof TopicFlags): string | undefined => (flags[flag] as string) || undefined;
  const [token, user, password] = [given('token'), given('user'), given('password')];
  const tls = {
    caFile: given('tlsca'),
    certFile: given('tlscert'),
    keyFile: given('tlskey'),
    handshakeFirst: flags.tlsfirst,
  };
  return {
    servers: given('server') ?? DEFAULT_SERVER,
    creds: given('creds'),
    nkey: given('nkey'),
    ...(password === undefined ? { token: token ?? user } : { token, user, password }),
    tls: Object.values(tls).some(Boolean) ? tls : undefined,
    timeout: flags.timeout,
    inboxPrefix: given('inboxPrefix'),
    domain: given('jsDomain'),
  };
}

/** The library's refusal of an option is a fault of the command line. */
export function asUsage<T>(call: Promise<T>): Promise<T> {
  return call.catch((error: unknown) => {
    throw error instanceof TypeError || error instanceof RangeError ? badUsage(redact(error.message)) : error;
  });
}

function asFailure(error: unknown, io: Io): unknown {
  if (!(error instanceof TopicError)) return error;
  const [message, ...details] = error.message.split('\n');
  for (const detail of details) tell(io, detail.trim());
  if (error.code === 'incomplete') {
    return new Failure(
      `${message}; --wait gives workers longer, and --partial answers from the rest`,
      BAD_INPUT,
    );
  }
  return new Failure(message, error.code === 'settings' ? BAD_USAGE : BAD_INPUT);
}
