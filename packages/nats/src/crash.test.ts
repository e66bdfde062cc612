import { describe, expect, it, onTestFinished } from 'vitest';
import { noProgram } from '../../../test/needs';
import { start } from '../test/command';
import { answers, embedded, PATIENT, records, until } from '../test/fixture';
import { startServer } from '../test/server';
import { openTopic } from '.';

const ROWS = 240_000;
const SETTINGS = { window: { duration: 150_000 }, partitions: 2, size: 4096, seed: 7 };

describe.skipIf(noProgram('nats-server'))('separate processes', () => {
  it('give the result of an unbroken run after a worker, the server and the producer are killed', async () => {
    const server = await startServer();
    onTestFinished(() => server.stop());
    const topic = await openTopic({ servers: server.url, name: 'crash', timeout: '30s', ...SETTINGS });
    onTestFinished(() => topic.close());

    const work = (partition) =>
      start(server.url, `work crash -p ${partition} --save-every 200ms --timeout 30s`);
    const publish = () =>
      start(server.url, 'publish crash -k key -t time --time-unit ms --id rows --timeout 30s');
    const send = (producer, from, to) => {
      const { keys, times } = records(from, to);
      producer.stdin.write(
        (from ? '' : 'time,key\n') + keys.map((key, at) => `${times[at]},${key}\n`).join(''),
      );
    };
    const progress = (least) =>
      until(async () => (await topic.query({ wait: '2s', partial: true })).seen >= least);

    const [doomed, survivor, first] = [work(0), work(1), publish()];
    send(first, 0, 60_000);
    await progress(45_000);

    send(first, 60_000, 120_000);
    await doomed.kill();
    const heir = work(0);
    await progress(90_000);
    await until(() => heir.output.stderr.includes('serving'));

    send(first, 120_000, 160_000);
    await server.kill();
    send(first, 160_000, 200_000);
    await until(() => survivor.output.stderr.includes('waiting for the NATS server'));
    await server.start();
    await progress(170_000);

    await first.kill();
    const second = publish();
    send(second, 0, ROWS);
    second.stdin.end();
    expect(await second.ended).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('240,000 records'),
    });

    const answer = await topic.query(PATIENT);
    expect(answer).toMatchObject({ complete: true, seen: ROWS, lateItems: 0 });
    expect(answer.skipped.repeated).toBeGreaterThanOrEqual(170_000);
    expect(answer.frequencies.moment(2).exact).toBe(false);
    expect(answers(answer.frequencies)).toEqual(embedded(records(0, ROWS), SETTINGS));
    expect(await heir.kill('SIGTERM')).toMatchObject({ status: 143 });
  });
});
