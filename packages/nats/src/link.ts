import { setImmediate } from 'node:timers/promises';
import type { JetStreamClient, JetStreamManager, StreamInfo } from '@nats-io/jetstream';
import type { MsgHdrs, NatsConnection } from '@nats-io/transport-node';
import { parseDuration } from '@scubed/sampler/internal';
import { Bell } from './bell';
import { loadClients, type Clients } from './clients';
import { checkDomain, toDialling, type ConnectionOptions, type Dialling } from './credentials';
import { messageOf, TopicError } from './errors';
import { apiCode, isForbidden, isFull, isUnheard, sortFault, STREAM_NOT_FOUND } from './faults';

/** The pause before another try, in milliseconds. */
const PAUSE = 200;

/** A cluster drops requests while it elects a leader, so one timeout says little. */
const TIMEOUTS = 6;

/** How long a request is tried again. */
export interface Patience {
  /** Whether to try once more, given the milliseconds since the first try and the number of tries. */
  goOn(elapsed: number, tries: number): boolean;
  onFault?(cause: string): void;
}

/** How long the second try waits, in milliseconds. A server that refuses a certificate does so at once. */
const SECOND_TRY = 1000;

/** Node's codes for the TLS alerts by which a server refuses a client's certificate, or the lack of one. */
const CERTIFICATE_ALERT = /ALERT_(?:\w*CERTIFICATE|UNKNOWN_CA)/;

async function connect(dialling: Dialling, { transport }: Clients, where: string): Promise<NatsConnection> {
  const { timeout, tls } = dialling;
  const options = { ...dialling, name: 'scubed', pingInterval: Math.max(timeout, 5000) };
  let fault: unknown;
  try {
    return await transport.connect({ ...options, maxReconnectAttempts: -1, reconnectTimeWait: PAUSE });
  } catch (error) {
    fault = error;
  }
  if (fault instanceof transport.errors.AuthorizationError)
    throw new TopicError('refused', `${where} refused the credentials, or needs some`);
  const silent = fault instanceof transport.errors.TimeoutError;
  if (silent) {
    // In TLS 1.3 the alert comes after the handshake. A client that may reconnect drops it, and times out.
    const once = transport.connect({ ...options, reconnect: false, timeout: Math.min(timeout, SECOND_TRY) });
    fault = await once.then((connection) => connection.close()).catch((error: unknown) => error);
  }
  const code = String(apiCode(fault));
  // The server's reset may overtake its alert.
  const reset = silent && tls !== undefined && /ECONNRESET|EPIPE/.test(code);
  if (reset || CERTIFICATE_ALERT.test(code)) {
    const cause = tls?.cert
      ? 'refuses the client certificate; it must be in date, and signed by an authority that the server trusts'
      : 'demands a client certificate; give one with --tlscert and --tlskey (tls.certFile and tls.keyFile)';
    const doubt = reset ? 'hung up after the TLS handshake, so it most likely ' : '';
    throw new TopicError('refused', `${where} ${doubt}${cause}`);
  }
  const cause = silent ? `no answer in ${timeout} ms` : messageOf(fault);
  throw new TopicError('unreachable', `cannot reach ${where}: ${cause}`);
}

/** A connection that outlives server restarts, and the rules for trying a request again. */
export class Link {
  /** Rings when the connection drops, returns or closes. */
  readonly changed = new Bell();
  readonly js: JetStreamClient;
  connected = true;
  private closing: TopicError | undefined;

  private constructor(
    readonly clients: Clients,
    readonly connection: NatsConnection,
    readonly manager: JetStreamManager,
    readonly timeout: number,
    readonly retryFor: number,
    private readonly where: string,
    /** The most bytes to put in one message, with room for headers. A dropped connection would not tell. */
    readonly payloadLimit: number,
  ) {
    this.js = manager.jetstream();
    void this.follow();
  }

  static async open(options: ConnectionOptions): Promise<Link> {
    const clients = await loadClients();
    const dialling = toDialling(options, clients);
    const { timeout } = dialling;
    const retryFor = parseDuration(options.retryFor ?? TIMEOUTS * timeout, 'retryFor');
    const domain = checkDomain(options.domain);
    const where = `the NATS server at ${dialling.servers.join(', ')}`;
    const connection = await connect(dialling, clients, where);
    const payloadLimit = Math.min(connection.info?.max_payload ?? Infinity, 2 ** 20) - 512;
    const manager = await clients.jetstream.jetstreamManager(connection, {
      timeout,
      domain,
      checkAPI: false,
    });
    const link = new Link(clients, connection, manager, timeout, retryFor, where, payloadLimit);
    const likely = domain === undefined && (connection.info?.jetstream || connection.info?.cluster);
    if (likely || (await link.hasJetStream())) return link;
    await link.close();
    const lack =
      domain === undefined ? 'JetStream; start it with -js' : `JetStream domain "${domain}" in reach`;
    throw new TopicError('refused', `${where} has no ${lack}`);
  }

  /** Makes a request that is safe to repeat, until it succeeds, is refused, or patience ends. */
  async retry<T>(request: () => Promise<T>, patience?: Patience): Promise<T> {
    const start = performance.now();
    let doubts = 0;
    for (let tries = 1; ; tries++) {
      let cause = 'the connection is down';
      let refusal: TopicError | undefined;
      try {
        if (this.connected && !this.closing) return await this.whileConnected(request());
      } catch (error) {
        const fault = this.closing ? 'passing' : sortFault(error, this.clients);
        if (!fault) throw error;
        doubts = fault === 'doubtful' ? doubts + 1 : 0;
        if (fault !== 'passing' || isFull(error)) refusal = this.refusal(error);
        if (fault === 'final' || doubts > this.timeout / PAUSE) throw refusal;
        if (this.connected) cause = isUnheard(error) ? 'no stream answers' : messageOf(error);
      }
      if (this.closing) throw this.closing;
      const elapsed = performance.now() - start;
      if (!(patience?.goOn(elapsed, tries) ?? (elapsed < this.retryFor || tries < 2))) {
        const message = `gave up on ${this.where} after ${Math.round(elapsed)} ms: ${cause}`;
        throw refusal ?? new TopicError('unreachable', message);
      }
      patience?.onFault?.(`waiting for ${this.where}: ${cause}`);
      await this.changed.wait(PAUSE);
    }
  }

  /** One try at a stream's state. While a stream has no leader, a copy that is behind may answer for it. */
  async streamInfo(stream: string, more?: { deleted_details: boolean }): Promise<StreamInfo> {
    const info = await this.manager.streams.info(stream, more);
    if (info.cluster?.leader || !info.cluster?.replicas?.length) return info;
    throw new this.clients.transport.errors.RequestError(`the stream ${stream} has no leader`);
  }

  /**
   * Throws if this user may not publish to a subject. The caller sees to it that the message, which is no valid
   * JSON, has no effect. A refusal comes before the answer to a ping, so no reply is waited for.
   */
  checkAllowed(subject: string, patience?: Patience, headers?: MsgHdrs): Promise<void> {
    return this.retry(async () => {
      let refusal: unknown;
      this.connection.request(subject, '{?', { headers, timeout: this.timeout }).catch((error: unknown) => {
        if (isForbidden(error)) refusal = error;
      });
      await this.connection.flush();
      await setImmediate();
      if (refusal) throw refusal;
    }, patience);
  }

  async close(): Promise<void> {
    this.closing ??= new TopicError('closed', 'the topic is closed');
    this.changed.ring();
    await this.connection.close();
  }

  private hasJetStream(): Promise<boolean> {
    return this.manager.getAccountInfo().then(Boolean, (error) => !isUnheard(error));
  }

  /** An answer cannot come over a connection that has dropped, so do not wait out its timeout. */
  private whileConnected<T>(answer: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const { ConnectionError } = this.clients.transport.errors;
      const forget = this.changed.listen(() => reject(new ConnectionError('the connection dropped')));
      void answer.then(resolve, reject).finally(forget);
    });
  }

  private refusal(error: unknown): TopicError {
    const gone = apiCode(error) === STREAM_NOT_FOUND ? '; the topic may have been deleted' : '';
    const remedy = isFull(error) ? '; it has no room until a worker or retention frees some' : gone;
    return new TopicError('refused', `${this.where} refused a request: ${messageOf(error)}${remedy}`);
  }

  private async follow(): Promise<void> {
    for await (const { type } of this.connection.status()) {
      if (type !== 'disconnect' && type !== 'reconnect') continue;
      this.connected = type === 'reconnect';
      this.changed.ring();
    }
    const cause = await this.connection.closed();
    this.closing ??= new TopicError('refused', `${this.where} closed the connection: ${messageOf(cause)}`);
    this.changed.ring();
  }
}
