import { jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { noProgram } from '../../../test/needs';
import {
  answers,
  embedded,
  PATIENT,
  publish,
  records,
  rewriting,
  SETTINGS,
  until,
  useServer,
} from '../test/fixture';
import { documentedRoles, loginOf, userWith } from '../test/permissions';
import { deleteTopic } from '.';

const ONE = { ...SETTINGS, partitions: 1 };
const QUIET = { onWarning: Boolean };

const ROLES = documentedRoles('t', 2);
const without = (role, pattern) => ({ ...role, publish: role.publish.filter((one) => !pattern.test(one)) });
const LACKS = ['CONSUMER.MSG.NEXT', 'CONSUMER.CREATE', 'checkpoints.1', 'PURGE.scubed_checkpoints'];
const USERS = [
  ...Object.entries(ROLES).map(([user, role]) => userWith(user, role)),
  ...LACKS.map((lack, at) => userWith(`worker${at}`, without(ROLES.worker, new RegExp(lack)))),
];

const account = (user, limits, users = []) =>
  `${user}: ${JSON.stringify({ jetstream: limits, users: [{ user, password: user }, ...users] })}`;

describe.skipIf(noProgram('nats-server'))("a server's limits", () => {
  const site = useServer(`
    jetstream { domain: hub }
    no_auth_user: free
    accounts {
      ${account('free', 'enabled')}
      ${account('required', { max_bytes_required: true })}
      ${account('both', { max_bytes_required: true, max_file: 8e6 })}
      ${account('quota', { max_file: 6e5 })}
      ${account('crowded', { max_file: 6e5 })}
      ${account('unbounded', { max_file: 3e5 })}
      ${account('streams', { max_streams: 4 })}
      ${account('consumers', { max_consumers: 1 })}
      ${account('roles', { max_consumers: 1, max_file: 1e6 }, USERS)}
    }`);
  const open = (user, options = {}) => site.open({ user, password: user, ...options });
  async function manager(user) {
    const client = await connect({ servers: site.server.url, user, pass: user });
    onTestFinished(() => client.close());
    return jetstreamManager(client, { timeout: 30_000 });
  }

  it.each(['required', 'both'])('makes topics in an account that insists on max_bytes (%s)', async (user) => {
    for (const topic of [await open(user), await open(user)]) {
      await topic.work();
      await publish(topic, records(0, 500));
      expect(answers((await topic.query(PATIENT)).frequencies)).toEqual(embedded(records(0, 500)));
    }
  });

  it('passes more records than a quota holds, and drops none', async () => {
    const topic = await open('quota');
    expect(topic.settings.maxBytes).toBe(150_000);
    const warnings = [];
    await topic.work({ checkpointEvery: '1h', onWarning: (message) => warnings.push(message) });
    await publish(topic, records(0, 50_000));
    expect(answers((await topic.query(PATIENT)).frequencies)).toEqual(embedded(records(0, 50_000)));
    expect(warnings).toEqual([]);
  });

  it('has producers wait for room, and then say that there is none', async () => {
    const topic = await site.open({ ...ONE, maxBytes: 65_536 });
    await expect(publish(topic, records(0, 6000), { retryFor: 50 })).rejects.toThrow(
      /maximum bytes.*no room/,
    );
    await topic.work();
    expect(await topic.summary(PATIENT)).toMatchObject({
      complete: true,
      seen: expect.toSatisfy((n) => n > 3000),
    });
  });

  it('keeps a worker counting while others have taken the room for its checkpoints', async () => {
    const topic = await open('crowded', { ...ONE, size: 4096, window: { duration: '1h' } });
    const warnings = [];
    const other = await manager('crowded');
    await other.streams.add({ name: 'other', subjects: ['other'] });
    const worker = await topic.work({ checkpointEvery: 50, onWarning: (message) => warnings.push(message) });
    for (const [from, to] of [
      [0, 4980],
      [4980, 4990],
    ])
      await publish(topic, records(from, to));
    await topic.query(PATIENT);
    await other.streams.purge(`scubed_records_0_${topic.name}`, { keep: 1 });
    const { state } = await other.streams.info(`scubed_checkpoints_0_${topic.name}`);
    await other.streams.purge(`scubed_checkpoints_0_${topic.name}`, { seq: state.last_seq - 1 });
    const { storage } = await other.getAccountInfo();
    await other.jetstream().publish('other', new Uint8Array(6e5 - storage - 2000));
    await publish(topic, records(4990, 5000));
    await expect(topic.query({ wait: 0 })).rejects.toThrow(/behind/);
    await until(() => warnings.length > 0);
    expect(warnings[0]).toMatch(/goes on without checkpoints.*no room/);
    expect((await topic.summary(PATIENT)).count.value).toBe(5000);
    await other.streams.delete('other');
    expect((await topic.query(PATIENT)).seen).toBe(5000);
    await worker.stop();
  });

  it('goes on where records without a limit fill the quota, as in a topic of version 0.1.0', async () => {
    const topic = await open('unbounded', ONE);
    await (await manager('unbounded')).streams.update(`scubed_records_0_${topic.name}`, { max_bytes: -1 });
    const warnings = [];
    const sending = publish(topic, records(0, 25_000));
    const { streams } = await manager('unbounded');
    // A refused batch leaves a hole.
    await until(async () => {
      const { state } = await streams.info(`scubed_records_0_${topic.name}`);
      return state.last_seq > state.messages;
    });
    await topic.work({ checkpointEvery: 50, onWarning: (message) => warnings.push(message) });
    await sending;
    expect(answers((await topic.query(PATIENT)).frequencies)).toEqual(embedded(records(0, 25_000), ONE));
    expect(warnings.join()).not.toMatch(/before they were counted/);
  });

  it('says how to remove a topic that max_streams cut short, and removes no other', async () => {
    const login = { servers: site.server.url, user: 'streams', password: 'streams' };
    await open('streams', { ...ONE, name: 'a_big' });
    await expect(open('streams', { name: 'big' })).rejects.toThrow(
      /maximum number of streams.*needs 5 streams.*scubed nats delete big --yes/,
    );
    expect(await deleteTopic({ ...login, name: 'big' })).toBe(1);
    expect(await deleteTopic({ ...login, name: 'big' })).toBe(0);
    expect(await deleteTopic({ ...login, name: 'a_big' })).toBe(3);
  });

  it('hands over under max_consumers 1', async () => {
    const topic = await open('consumers', ONE);
    const older = await topic.work({ checkpointEvery: '1h', ...QUIET });
    const superseded = expect(older.done).rejects.toMatchObject({ code: 'superseded' });
    await publish(topic, records(0, 500));
    await topic.query(PATIENT);
    await topic.work(QUIET);
    await superseded;
    await publish(topic, records(500, 900));
    expect(answers((await topic.query(PATIENT)).frequencies)).toEqual(embedded(records(0, 900), ONE));
  });

  it("does not take over where another program's consumer has the only place", async () => {
    const topic = await open('consumers', ONE);
    const { consumers, streams } = await manager('consumers');
    await consumers.add(`scubed_records_0_${topic.name}`, { durable_name: 'audit', ack_policy: 'explicit' });
    await expect(topic.work()).rejects.toThrow(/max_consumers/);
    expect((await streams.info(`scubed_checkpoints_0_${topic.name}`)).state.last_seq).toBe(0);
  });

  it('serves each role with exactly the documented permissions, and its own inbox', async () => {
    const as = (role) => site.open({ name: 't', ...loginOf(role) });
    expect((await as('creating')).settings.maxBytes).toBe(250_000);
    const first = await (await as('worker')).work({ checkpointEvery: 20, ...QUIET });
    const superseded = expect(first.done).rejects.toMatchObject({ code: 'superseded' });
    await publish(await as('producer'), records(0, 12_000));
    for (const [at, lack] of LACKS.entries()) {
      await expect((await as(`worker${at}`)).work()).rejects.toThrow(
        new RegExp(`Permissions Violation.*${lack}`),
      );
    }
    expect(first.partitions).toEqual([0, 1]);

    const second = await (await as('worker')).work(QUIET);
    await superseded;
    const named = await as('producer_with_an_id');
    for (const end of [12_100, 12_200]) await publish(named, records(12_000, end), { id: 'x' });
    const asker = await as('query');
    expect((await asker.summary(PATIENT)).partitions).toMatchObject([
      { source: 'worker' },
      { source: 'worker' },
    ]);
    expect(answers((await asker.query(PATIENT)).frequencies)).toEqual(embedded(records(0, 12_200)));
    await second.stop();
    await expect(publish(asker, records(0, 1))).rejects.toMatchObject({ code: 'refused' });
    expect(await deleteTopic({ servers: site.server.url, name: 't', ...loginOf('deleting') })).toBe(5);
  });

  it('reaches JetStream by its domain, and names a domain that is not there', async () => {
    const topic = await site.open({ domain: 'hub' });
    await topic.work();
    await publish(topic, records(0, 100));
    expect((await topic.query(PATIENT)).seen).toBe(100);
    await expect(site.open({ domain: 'edge' })).rejects.toThrow(/no JetStream domain "edge"/);
    await expect(site.open({ inboxPrefix: 'a.>' })).rejects.toThrow(/inboxPrefix must be/);
  });

  /** A server that gives an error in place of its first two answers about a partition's records. */
  async function failing(code, status) {
    const { name } = await site.open(ONE);
    let left = 2;
    const error = JSON.stringify({ error: { code: status, err_code: code, description: `fault ${code}` } });
    const proxy = await rewriting(site.server, (body) =>
      /info_response.*scubed_records/.test(body) && left-- > 0 ? error : body,
    );
    return site.open({ ...ONE, name, servers: proxy.url });
  }

  it.each([
    [10118, 500],
    [10167, 429],
    [10008, 503],
    [10049, 500],
  ])('waits out error %i', async (code, status) => {
    expect((await (await failing(code, status)).summary(PATIENT)).complete).toBe(true);
  });

  it.each([
    [10010, 503],
    [10052, 500],
  ])('gives up at once on error %i', async (code, status) => {
    await expect((await failing(code, status)).summary(PATIENT)).rejects.toThrow(
      `refused a request: fault ${code}`,
    );
  });

  it('does not believe a copy of a stream that has no leader', async () => {
    const topic = await site.open(ONE);
    await publish(topic, records(0, 10));
    let left = 1;
    const proxy = await rewriting(site.server, (body) => {
      if (!/info_response.*scubed_records/.test(body) || left-- <= 0) return body;
      const info = JSON.parse(body);
      const cluster = { replicas: [{ name: 'a' }, { name: 'b' }] };
      return JSON.stringify({ ...info, cluster, state: { ...info.state, messages: 0, last_seq: 0 } });
    });
    const asker = await site.open({ ...ONE, name: topic.name, servers: proxy.url });
    await expect(asker.summary({ wait: 0 })).rejects.toThrow(/1 message is not counted/);
  });

  it("takes a newer server's code for a lost race", async () => {
    const winner = await site.open();
    // The loser first hears that there are no settings yet, and so goes on to write its own.
    const none = JSON.stringify({ error: { code: 404, err_code: 10037, description: 'no message found' } });
    let [reads, races] = [0, 0];
    const proxy = await rewriting(site.server, (body) =>
      /msg_get_response/.test(body) && reads++ === 0 ? none : body.replace('10071', () => (races++, '10164')),
    );
    const loser = await site.open({ name: winner.name, servers: proxy.url });
    expect([races, loser.settings]).toEqual([1, winner.settings]);
  });

  it('tries again after a request has timed out', async () => {
    const { name } = await site.open();
    let dropped = 0;
    const proxy = await rewriting(site.server, (body) =>
      /msg_get_response/.test(body) && dropped++ === 0 ? undefined : body,
    );
    await site.open({ name, servers: proxy.url, timeout: '1s', retryFor: '1m' });
    expect(dropped).toBeGreaterThan(2);
  });
});
