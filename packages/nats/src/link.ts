import type { JetStreamClient, JetStreamManager } from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/transport-node';
import { Bell } from './bell';
import { loadClients, type Clients } from './clients';
import { toDialling, type ConnectionOptions } from './credentials';
import { messageOf, TopicError } from './errors';

/** JetStream's error codes. */
export const STREAM_NOT_FOUND = 10059;
export const WRONG_LAST_SEQUENCE = 10071;

/** The pause before another try, in milliseconds. */
const PAUSE = 200;

/** How long a request is tried again. */
export interface Patience {
  /** Whether to try once more, given the milliseconds since the first try. */
  goOn(elapsed: number): boolean;
  onFault?(cause: string): void;
}

export function apiCode(error: unknown): unknown {
  return (error as { code?: unknown } | undefined)?.code;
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
    const where = `the NATS server at ${dialling.servers.join(', ')}`;
    let connection: NatsConnection;
    try {
      connection = await clients.transport.connect({
        ...dialling,
        name: 'scubed',
        maxReconnectAttempts: -1,
        reconnectTimeWait: PAUSE,
        pingInterval: Math.max(timeout, 5000),
      });
    } catch (error) {
      if (error instanceof clients.transport.errors.AuthorizationError) {
        throw new TopicError('refused', `${where} refused the credentials, or needs some`);
      }
      const silent = error instanceof clients.transport.errors.TimeoutError;
      const cause = silent ? `no answer in ${timeout} ms` : messageOf(error);
      throw new TopicError('unreachable', `cannot reach ${where}: ${cause}`);
    }
    const payloadLimit = Math.min(connection.info?.max_payload ?? Infinity, 2 ** 20) - 512;
    const manager = await clients.jetstream.jetstreamManager(connection, { timeout, checkAPI: false });
    const link = new Link(clients, connection, manager, timeout, where, payloadLimit);
    if (connection.info?.jetstream || connection.info?.cluster || (await link.hasJetStream())) return link;
    await link.close();
    throw new TopicError('refused', `${where} has no JetStream; start it with -js`);
  }

  /** Makes a request that is safe to repeat, until it succeeds, is refused, or patience ends. */
  async retry<T>(request: () => Promise<T>, patience?: Patience): Promise<T> {
    const start = performance.now();
    for (;;) {
      let cause = 'the connection is down';
      try {
        if (this.connected && !this.closing) return await this.whileConnected(request());
      } catch (error) {
        if (!this.closing && !this.isPassing(error)) throw this.explain(error);
        if (this.connected) cause = this.isUnheard(error) ? 'no stream answers' : messageOf(error);
      }
      if (this.closing) throw this.closing;
      const elapsed = performance.now() - start;
      if (!(patience?.goOn(elapsed) ?? elapsed < this.timeout)) {
        throw new TopicError(
          'unreachable',
          `gave up on ${this.where} after ${Math.round(elapsed)} ms: ${cause}`,
        );
      }
      patience?.onFault?.(`waiting for ${this.where}: ${cause}`);
      await this.changed.wait(PAUSE);
    }
  }

  async close(): Promise<void> {
    this.closing ??= new TopicError('closed', 'the topic is closed');
    this.changed.ring();
    await this.connection.close();
  }

  private hasJetStream(): Promise<boolean> {
    return this.manager.getAccountInfo().then(Boolean, (error) => !this.isUnheard(error));
  }

  /** An answer cannot come over a connection that has dropped, so do not wait out its timeout. */
  private whileConnected<T>(answer: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const { ConnectionError } = this.clients.transport.errors;
      const forget = this.changed.listen(() => reject(new ConnectionError('the connection dropped')));
      void answer.then(resolve, reject).finally(forget);
    });
  }

  private isUnheard(error: unknown): boolean {
    return error instanceof Error && /^JetStreamNotEnabled|^NoResponders/.test(error.name);
  }

  private isPassing(error: unknown): boolean {
    const { errors } = this.clients.transport;
    if (error instanceof this.clients.jetstream.JetStreamApiError) return error.status === 503;
    if (error instanceof errors.RequestError)
      return !(error.cause instanceof errors.PermissionViolationError);
    return (
      this.isUnheard(error) || error instanceof errors.TimeoutError || error instanceof errors.ConnectionError
    );
  }

  private explain(error: unknown): unknown {
    const { errors } = this.clients.transport;
    const refusals = [
      this.clients.jetstream.JetStreamApiError,
      errors.RequestError,
      errors.PermissionViolationError,
    ];
    if (!refusals.some((Refusal) => error instanceof Refusal)) return error;
    return new TopicError('refused', `${this.where} refused a request: ${messageOf(error)}`);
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

/** Turns "stream not found" into `undefined`. */
export function ifStreamExists<T>(answer: Promise<T>): Promise<T | undefined> {
  return answer.catch((error: unknown) => {
    if (apiCode(error) === STREAM_NOT_FOUND) return undefined;
    throw error;
  });
}
