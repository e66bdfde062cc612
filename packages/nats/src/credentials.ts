import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { checkServerIdentity } from 'node:tls';
import type { Authenticator, NodeConnectionOptions } from '@nats-io/transport-node';
import { parseDuration, refuse } from '@scubed/sampler/internal';
import type { Duration } from '@scubed/sampler';
import type { Clients } from './clients';

/** Where the server is, and how to log in. No error shows a credential. */
export interface ConnectionOptions {
  /** `'nats://host:4222'` or `'tls://…'`, with `user:password@` or `token@` if need be; several in a list or with commas. */
  servers: string | readonly string[];
  /** The path of a `.creds` file. */
  creds?: string;
  /** The path of a file that holds an nkey seed. */
  nkey?: string;
  token?: string;
  user?: string;
  password?: string;
  /** Insists on TLS. The paths are of PEM files; `handshakeFirst` is for servers that are set up so. */
  tls?: { caFile?: string; certFile?: string; keyFile?: string; handshakeFirst?: boolean };
  /** How long to wait for a connection or for one answer. Default `'5s'`. */
  timeout?: Duration;
  /** How long a request is tried again while the server cannot serve it. Default: six timeouts. */
  retryFor?: Duration;
  /** The start of this client's reply subjects, in place of `_INBOX`. */
  inboxPrefix?: string;
  /** The JetStream domain that holds the topic, as seen from a leaf node. */
  domain?: string;
}

interface Address {
  host: string;
  secure: boolean;
  user: string;
  password: string;
}

/** The client's options. Its `servers` are bare `host:port`, which is safe to show. */
export type Dialling = NodeConnectionOptions & { servers: string[]; timeout: number };

// A value here may be a secret in the wrong place, so unlike all other errors these do not show it.
export function toDialling(options: ConnectionOptions, { transport }: Clients): Dialling {
  for (const name of ['creds', 'nkey', 'token', 'user', 'password'] as const) {
    if (!['undefined', 'string'].includes(typeof options[name]))
      throw new TypeError(`${name} must be a string`);
  }
  const addresses = parseServers(options.servers);
  const inUrl = addresses.find((address) => address.user !== '');
  const user = options.user ?? (inUrl?.password ? inUrl.user : undefined);
  const pass = options.password ?? (inUrl?.password || undefined);
  const token = options.token ?? (inUrl?.password ? undefined : inUrl?.user);
  if (pass !== undefined && user === undefined) throw new TypeError('password needs a user');

  const authenticator: Authenticator[] = [];
  if (options.creds) authenticator.push(fromFile('creds', options.creds, transport.credsAuthenticator));
  if (options.nkey) {
    const seedIn = (bytes: Uint8Array): Uint8Array =>
      Buffer.from(/^\s*(S[A-Z2-7]{57})\s*$/m.exec(Buffer.from(bytes).toString())?.[1] ?? 'none');
    authenticator.push(fromFile('nkey', options.nkey, (bytes) => transport.nkeyAuthenticator(seedIn(bytes))));
  }
  const { caFile, certFile, keyFile, handshakeFirst } = options.tls ?? {};
  if (!certFile !== !keyFile) throw new TypeError('a TLS certificate and its key must be given together');
  const pem = (name: string, path?: string): string | undefined => path && read(name, path).toString();
  const tls = {
    ca: pem('TLS authority', caFile),
    cert: pem('TLS certificate', certFile),
    key: pem('TLS key', keyFile),
    handshakeFirst,
    checkServerIdentity: identityCheck(addresses),
  };
  return {
    servers: addresses.map((address) => address.host),
    timeout: parseDuration(options.timeout ?? '5s', 'timeout'),
    inboxPrefix: checkSubject('inboxPrefix', options.inboxPrefix, /^[^\s.*>]+(\.[^\s.*>]+)*$/),
    user,
    pass,
    token,
    authenticator,
    ...((options.tls || addresses.some((address) => address.secure)) && { tls }),
  };
}

export function checkDomain(domain: unknown): string | undefined {
  return checkSubject('domain', domain, /^[^\s.*>]+$/);
}

function checkSubject(name: string, value: unknown, form: RegExp): string | undefined {
  if (value === undefined || (typeof value === 'string' && form.test(value))) return value;
  return refuse(name, 'a part of a subject, without spaces, wildcards or stray dots', value, 'string');
}

function parseServers(servers: unknown): Address[] {
  const list: unknown = typeof servers === 'string' ? servers.split(',') : servers;
  if (!Array.isArray(list) || list.length === 0 || list.some((server) => typeof server !== 'string')) {
    throw new TypeError("servers must be an address such as 'nats://host:4222', or a list of them");
  }
  // A comma inside a password would otherwise make its first half a host name.
  const cut = typeof servers === 'string' && /,(?!\s*\w+:\/\/)[^,]*@/.test(servers);
  const addresses = list.map((server: string) => parseAddress(server.trim()));
  if (!cut && addresses.every((address) => address !== undefined)) return addresses;
  throw new RangeError(
    'a server address must be nats://[USER:PASSWORD@]HOST[:PORT] or tls://…, with any of , / ? # % in a ' +
      'password percent-encoded (the address is not shown, since it may hold one)',
  );
}

function parseAddress(text: string): Address | undefined {
  try {
    const url = new URL(/^\w+:\/\//.test(text) ? text : `nats://${text}`);
    const rest = url.pathname.slice(1) + url.search + url.hash;
    if (!['nats:', 'tls:'].includes(url.protocol) || url.hostname === '' || rest !== '') return undefined;
    return {
      host: `${url.hostname}:${url.port || 4222}`,
      secure: url.protocol === 'tls:',
      user: decodeURIComponent(url.username),
      password: decodeURIComponent(url.password),
    };
  } catch {
    return undefined;
  }
}

/** For a server given by its IP address, the client would look for the name "localhost" in the certificate. */
function identityCheck(addresses: Address[]): typeof checkServerIdentity {
  const names = addresses.map(({ host }) => host.replace(/^\[|]?:\d+$/g, ''));
  const unnamed = names.filter((name) => isIP(name) !== 0 || name === 'localhost');
  return (name, certificate) => {
    const candidates = name === 'localhost' && unnamed.length > 0 ? unnamed : [name];
    const faults = candidates.map((candidate) => checkServerIdentity(candidate, certificate));
    return faults.includes(undefined) ? undefined : faults[0];
  };
}

function read(name: string, path: string): Buffer {
  let code: string | undefined;
  try {
    return readFileSync(path);
  } catch (error) {
    // The system's error quotes the path, which may be the secret itself, given by mistake.
    ({ code } = error as NodeJS.ErrnoException);
  }
  throw new RangeError(`the ${name} file cannot be read (${code}); give its path`);
}

function fromFile(name: string, path: string, make: (bytes: Uint8Array) => Authenticator): Authenticator {
  const authenticator = make(read(name, path));
  try {
    authenticator('trial');
  } catch {
    throw new RangeError(`the ${name} file holds no valid ${name === 'nkey' ? 'seed' : 'user JWT and seed'}`);
  }
  return authenticator;
}
