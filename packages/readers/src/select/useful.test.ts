import { expect, it } from 'vitest';
import { readRecords } from '../read-records';

const USEFUL = { keys: 'useful', numbers: 'useful' };

async function read(texts, options = { extra: USEFUL }) {
  const reader = readRecords(
    [texts].flat().map((text) => Buffer.from(text)),
    options,
  );
  const rows = [];
  for await (const { length, keys, numbers } of reader)
    for (let row = 0; row < length; row++) rows.push([...keys, ...numbers].map((column) => column[row]));
  return { rows, ...reader.summary.extra, keyNames: reader.keyNames };
}

const lines = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join('');

it('takes a status and a port as keys, sizes as amounts, and says why it leaves a column out', async () => {
  const table = lines(
    100,
    (at) => `${1.7e9 + at},t${at}x,10.0.0.${at},${1000 + at},200,${at % 3},${7 * at},0.${at},2024-01-02`,
  );
  expect(await read(`time,token,peer,peerPort,status,shard,score,load,due\n${table}`)).toMatchObject({
    keys: ['peer', 'peerPort', 'status', 'shard'],
    numbers: ['score', 'load'],
    leftOut: [
      { name: 'token', why: 'differs in every row' },
      { name: 'due', why: 'a time' },
    ],
  });
});

it('takes the parts of a request, and not the request again', async () => {
  const { keys, numbers } = await read(
    '192.0.2.1 - - [10/Oct/2024:13:55:36 +0000] "GET /a?b HTTP/1.1" 200 5 "-" "curl"\n',
  );
  expect(keys).toEqual(expect.arrayContaining(['host', 'method', 'path', 'status', 'agent']));
  expect(keys.filter((name) => ['time', 'url', 'request', 'line'].includes(name))).toEqual([]);
  expect(numbers).toEqual(['bytes']);
});

it('lets constant columns go first where there are too many', async () => {
  const names = Array.from({ length: 14 }, (_, at) => `c${at}`);
  const table = lines(9, (row) => names.map((_, at) => (at < 2 ? 'same' : `v${row % 3}`)).join());
  const { keys } = await read(`${names.join()}\n${table}`, { extra: USEFUL, header: true });
  expect(keys).toEqual(names.slice(2));
});

it('never loses a row to an extra column, in a later file too', async () => {
  const first = '{"k":"a","user":"x","bytes":1}\n{"k":"b"}\n{"k":"c","user":"y","bytes":"many"}\n';
  const { rows, keyNames } = await read([first, '{"k":"d"}\n'], {
    keys: ['k'],
    extra: { keys: ['user'], numbers: ['bytes'] },
  });
  expect(keyNames).toEqual(['k']);
  expect(rows).toEqual([
    ['a', 'x', 1],
    ['b', '', NaN],
    ['c', 'y', NaN],
    ['d', '', NaN],
  ]);
});

it('refuses a named column that the first file lacks', async () => {
  await expect(read('k,n\na,1\n', { extra: { keys: ['typo'] } })).rejects.toThrow('has no column "typo"');
});
