import type { MsgRequest, StoredMsg, StreamInfo } from '@nats-io/jetstream';
import type { Place } from './layout';
import type { Link, Patience } from './link';

/** One stream on the server. Each request to it is tried again for as long as `patience` says. */
export class Stream {
  readonly stream: string;
  protected readonly subject: string;

  constructor(
    protected readonly link: Link,
    { stream, subject }: Place,
    protected readonly patience?: Patience,
  ) {
    this.stream = stream;
    this.subject = subject;
  }

  /** Removes the messages before this one. */
  async trim(seq: number): Promise<void> {
    if (seq > 1) await this.retry(() => this.link.manager.streams.purge(this.stream, { seq }));
  }

  protected retry<T>(request: () => Promise<T>): Promise<T> {
    return this.link.retry(request, this.patience);
  }

  protected info(more?: { deleted_details: boolean }): Promise<StreamInfo> {
    return this.retry(() => this.link.streamInfo(this.stream, more));
  }

  protected message(query: MsgRequest): Promise<StoredMsg | null> {
    return this.retry(() => this.link.manager.streams.getMessage(this.stream, query));
  }

  /** Throws if this user may not make a request of JetStream's interface, in the link's domain. */
  protected checkMayAsk(request: string): Promise<void> {
    return this.link.checkAllowed(`${this.link.manager.getOptions().apiPrefix}.${request}`, this.patience);
  }
}
