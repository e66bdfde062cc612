import { jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { deleteTopic, openTopic } from '../../packages/nats/src';
import { start } from '../../packages/nats/test/command';
import {
  answers,
  embedded,
  publish,
  records,
  SETTINGS,
  startingLine,
} from '../../packages/nats/test/fixture';
import { documentedRoles, loginOf, userWith } from '../../packages/nats/test/permissions';
import { freePorts, startCluster, startServer } from '../../packages/nats/test/server';
import { noProgram } from '../needs';

// Single requests time out soon, so that the faults do strike. Patience is long, so that load cannot.
const LINK = { timeout: '2s', retryFor: '5m' };
const PATIENT = { wait: '5m' };
const ONE = { ...SETTINGS, partitions: 1 };
const QUIET = { onWarning: Boolean };

const eventually = (call) => vi.waitFor(call, { timeout: 300_000, interval: 200 });

async function open(servers, options) {
  const topic = await openTopic({ servers, ...LINK, ...SETTINGS, ...options });
  onTestFinished(() => topic.close().catch(() => undefined));
  return topic;
}

const send = (topic, from, to) => publish(topic, records(from, to), { retryFor: '5m' });

async function expectCounted(topic, end) {
  const expected = embedded(records(0, end), { ...SETTINGS, partitions: topic.settings.partitions });
  const { count, moments, entropy, top } = await topic.summary({ ...PATIENT, orders: [2, 3], top: 20 });
  expect([count, ...moments, entropy, top]).toEqual(expected);
  expect(answers((await topic.query(PATIENT)).frequencies)).toEqual(expected);
}

describe.skipIf(noProgram('nats-server'))('a cluster of three', () => {
  const roles = Object.entries(documentedRoles('roles', 2)).map(([user, role]) => userWith(user, role));
  const limited = { jetstream: { max_consumers: 1, max_bytes_required: true, max_file: 4e6 }, users: roles };
  let nodes = [];
  let urls;
  beforeAll(async () => {
    nodes = await startCluster(`
      no_auth_user: free
      accounts { free: { jetstream: enabled, users: [{ user: free, password: free }] }, roles: ${JSON.stringify(limited)} }`);
    urls = nodes.map(({ url }) => url);
  });
  afterAll(() => Promise.all(nodes.map((node) => node.stop())));

  /** The node that leads a stream, and the address of one that does not. */
  async function leaderOf(stream) {
    const client = await connect({ servers: urls });
    const { streams } = await jetstreamManager(client, { checkAPI: false });
    const at = await eventually(async () =>
      Number((await streams.info(stream)).cluster.leader.match(/\d/)[0]),
    );
    await client.close();
    return { leader: nodes[at], elsewhere: urls[(at + 1) % 3] };
  }

  /** Waits until all copies of a topic's streams are whole. After a second crash before that, server 2.9 may never elect a leader. */
  async function replicated(name) {
    const client = await connect({ servers: urls });
    const { streams } = await jetstreamManager(client, { checkAPI: false });
    const names = [0, 1].flatMap((at) =>
      ['records', 'checkpoints'].map((kind) => `scubed_${kind}_${at}_${name}`),
    );
    await eventually(async () => {
      for (const stream of [`scubed_settings_${name}`, ...names]) {
        const { replicas } = (await streams.info(stream)).cluster;
        expect(replicas.map(({ current, active }) => current && active < 1e9)).toEqual([true, true]);
      }
    });
    await client.close();
  }

  it.each([1, 3])('lets six clients race to make a topic of %i replicas', async (replicas) => {
    for (let round = 0; round < 4; round++) {
      const name = `race${replicas}${round}`;
      const racers = (await startingLine([...nodes, ...nodes])).map((url) =>
        open(url, { name, replicas, seed: undefined, retryFor: '1m' }),
      );
      const topics = await Promise.all(racers);
      expect(new Set(topics.map(({ settings }) => settings.seed)).size).toBe(1);
      await Promise.all(topics.map((topic) => topic.close()));
      expect(await deleteTopic({ servers: urls, ...LINK, name })).toBe(5);
    }
  });

  it.each(['records', 'checkpoints'])(
    'keeps a worker while the only node of its %s restarts',
    async (kind) => {
      const name = `single_${kind}`;
      await open(urls, { name, ...ONE });
      const { leader, elsewhere } = await leaderOf(`scubed_${kind}_0_${name}`);
      const topic = await open(elsewhere, { name, ...ONE });
      const warnings = [];
      const worker = await topic.work({
        checkpointEvery: 100,
        onWarning: (message) => warnings.push(message),
      });
      await send(topic, 0, 2000);
      await expectCounted(topic, 2000);

      await leader.kill();
      try {
        const sending = send(topic, 2000, 4000);
        await eventually(() => expect(warnings.join()).toMatch(/waiting for/));
        const hasty = await topic.summary({ wait: 0, partial: true });
        expect(hasty.partitions).toMatchObject([{ status: 'missing' }]);
        await leader.start();
        await sending;
      } finally {
        await leader.kill();
        await leader.start();
      }
      await expectCounted(topic, 4000);
      expect(worker.partitions).toEqual([0]);
    },
  );

  it('counts each record once while every node in turn is killed, with three replicas', async () => {
    const topic = await open(urls, { name: 'triple', replicas: 3 });
    await topic.work({ checkpointEvery: 200, ...QUIET });
    for (const [at, node] of nodes.entries()) {
      await node.kill();
      try {
        await send(topic, 2000 * at, 2000 * (at + 1));
        await expectCounted(topic, 2000 * (at + 1));
      } finally {
        await node.start();
      }
      await replicated('triple');
    }
  });

  it('has a query wait for a frozen leader', async () => {
    await open(urls, { name: 'frozen', ...ONE, replicas: 3 });
    const { leader, elsewhere } = await leaderOf('scubed_records_0_frozen');
    const topic = await open(elsewhere, { name: 'frozen', ...ONE });
    await topic.work(QUIET);
    await send(topic, 0, 2000);
    onTestFinished(leader.freeze());
    const { status, stdout, stderr } = await start(elsewhere, 'query frozen --wait 5m --timeout 1s -f csv')
      .ended;
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(/^2000,/m);
  });

  it('serves each role with the documented permissions, one consumer and a quota', async () => {
    const as = (role) => open(urls, { name: 'roles', replicas: 3, ...loginOf(role) });
    await as('creating');
    const first = await (await as('worker')).work(QUIET);
    const superseded = expect(first.done).rejects.toMatchObject({ code: 'superseded' });
    await send(await as('producer'), 0, 20_000);
    const second = await (await as('worker')).work(QUIET);
    await superseded;
    const named = await as('producer_with_an_id');
    for (const end of [20_100, 20_200]) await publish(named, records(20_000, end), { id: 'x' });
    await expectCounted(await as('query'), 20_200);
    await second.stop();
    expect(await deleteTopic({ servers: urls, ...LINK, name: 'roles', ...loginOf('deleting') })).toBe(5);
  });
});

it.skipIf(noProgram('nats-server'))("reaches a hub's domain through a leaf node", async () => {
  const [port] = await freePorts(1);
  const hub = await startServer({
    config: `jetstream { domain: hub }\nleafnodes { listen: "127.0.0.1:${port}" }`,
  });
  onTestFinished(() => hub.stop());
  const roles = Object.entries(documentedRoles('far', 2, '$JS.hub.API')).map(([user, role]) =>
    userWith(user, role),
  );
  const leaf = await startServer({
    config: `
      jetstream { domain: leaf }
      leafnodes { remotes: [{ url: "nats://127.0.0.1:${port}" }] }
      authorization { users: ${JSON.stringify(roles)} }`,
  });
  onTestFinished(() => leaf.stop());
  const as = (role) => open(leaf.url, { name: 'far', domain: 'hub', ...loginOf(role) });
  await eventually(() => as('creating'));
  await (await as('worker')).work();
  await send(await as('producer'), 0, 2000);
  await expectCounted(await as('query'), 2000);
  await expectCounted(await open(hub.url, { name: 'far', create: false }), 2000);
});
