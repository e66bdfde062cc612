import type * as JetStream from '@nats-io/jetstream';
import type * as Transport from '@nats-io/transport-node';
import { TopicError } from './errors';

export interface Clients {
  transport: typeof Transport;
  jetstream: typeof JetStream;
}

/** Loads the optional peers, at first use so that nothing else needs them. */
export async function loadClients(): Promise<Clients> {
  try {
    return {
      transport: await import('@nats-io/transport-node'),
      jetstream: await import('@nats-io/jetstream'),
    };
  } catch (error) {
    if (!/MODULE_NOT_FOUND/.test(String((error as { code?: string }).code))) throw error;
    throw new TopicError(
      'clients',
      'the NATS clients are not installed; run: npm install @nats-io/transport-node@3.4.0 @nats-io/jetstream@3.4.0',
    );
  }
}
