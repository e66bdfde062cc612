import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { chunked, read, readAll } from '../../test/read';

const CLEAN =
  'time,user,amount\n2024-03-14T10:00:00Z,007,1.5\n2024-03-14T10:00:05Z,Zoë,20\n2024-03-14T10:00:09Z,7,3.25\n';
const ROWS = [
  ['007', 1.5],
  ['Zoë', 20],
  ['7', 3.25],
];
const TIMES = [0, 5, 9].map((second) => Date.UTC(2024, 2, 14, 10, 0, second));
const body = CLEAN.slice(CLEAN.indexOf('\n') + 1);

describe('a table as people save it', () => {
  const saved = Object.entries({
    clean: CLEAN,
    'a byte-order mark': `\ufeff${CLEAN}`,
    'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
    'big-endian UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16(),
    'UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le'),
    'Windows-1252': Buffer.from(CLEAN, 'latin1'),
    'decomposed accents': CLEAN.normalize('NFD'),
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    CR: CLEAN.replaceAll('\n', '\r'),
    'no last line end': CLEAN.trim(),
    'semicolons and decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
    tabs: CLEAN.replaceAll(',', '\t'),
    'white space and comments': `# made today\n${CLEAN.replaceAll(',', '   ').replace('20\n', '20\n% pause\n')}`,
    'blank rows': `\n${CLEAN.replaceAll('\n', '\n\n  \n,,\n')}`,
    'a title': `Payments\nExported,today\n\n${CLEAN}`,
    'a padded title': `Payments,,\n,,\n${CLEAN}`,
    'a row of units': CLEAN.replace('\n', '\n,,EUR\n'),
    'header case and spaces': ` TIME , User ,Amount \n${body}`,
    'quotes and spaces': CLEAN.replace(/[^,\n]+/g, ' "$&" '),
    'a trailing delimiter': CLEAN.replaceAll('\n', ',\n'),
    "Excel's sep line": `sep=;\n${CLEAN.replaceAll(',', ';')}`,
    'a code fence': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
    'the header again': CLEAN.replace('20\n', '20\ntime,user,amount\n'),
  });

  it.each(saved)('reads the same with %s', async (_, content) => {
    for (const [key, number] of [
      ['user', 'amount'],
      ['2', '3'],
    ]) {
      const result = await readAll(chunked(content, 5), { keys: [key], numbers: [number], time: true });
      expect(result).toMatchObject({ rows: ROWS, times: TIMES, broken: 0 });
    }
  });

  it('reads the same with no header', async () => {
    expect(await read(body, { keys: ['2'], numbers: ['3'] })).toMatchObject({ rows: ROWS, times: TIMES });
  });

  it('says when it assumes a code page, and takes another on request', async () => {
    const bytes = Buffer.from([0xcc, 0xe8, 0xf0, 0x0a, 0x80, 0x0a]);
    expect(await read(bytes, { keys: 'main' })).toMatchObject({
      keys: ['Ìèð', '€'],
      notes: [expect.stringContaining("encoding: 'windows-1251'")],
    });
    expect((await read(bytes, { keys: 'main', encoding: 'windows-1251' })).keys).toEqual(['Мир', 'Ђ']);
  });
});

describe('fields', () => {
  it('agrees with papaparse on any well-formed table, wherever the chunks end', async () => {
    const cell = fc.string({
      unit: fc.constantFrom('a', '7', 'é', '😀', ',', ';', '"', '\n', ' '),
      maxLength: 5,
    });
    const row = fc.tuple(
      cell.map((text) => `k${text}`),
      cell,
      cell,
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(row, { minLength: 1 }),
        fc.constantFrom(',', ';', '\t'),
        fc.integer({ min: 1, max: 30 }),
        async (rows, delimiter, size) => {
          const text = Papa.unparse([['x', 'y', 'z'], ...rows], { delimiter });
          const expected = Papa.parse(text, { delimiter, newline: '\r\n' }).data.slice(1);
          expect((await readAll(chunked(text, size), { keys: ['x', 'y', 'z'] })).rows).toEqual(expected);
        },
      ),
      { seed: 5, numRuns: 300 },
    );
  });

  it('counts broken rows, shows the first with its line, and goes on', async () => {
    const text = 'a,b\n"two\nlines",1\nshort\nx,2,extra\n"open,3\ny,4\n"z",5\n"never,6\nw,7\n';
    expect(await read(text, { keys: ['a'] })).toMatchObject({
      keys: ['two\nlines', 'y', 'z', 'w'],
      places: [2, 7, 8, 10],
      broken: 4,
      notes: ['skipped input, line 4: 1 field where 2 belong: "short"'],
    });
    await expect(read(text, { keys: ['a'], strict: true })).rejects.toThrow('input, line 4');
  });

  it('tells of quotes that swallow whole rows of a CSV file', async () => {
    const text = 'a,b,c\n1,"x,1\n2,y,2\n3,z",3\n';
    expect((await read(text, { keys: ['a'] })).notes).toEqual([
      expect.stringContaining('line 2: quotes join 3 lines'),
    ]);
  });

  it.each([
    ['1,a;b,200\n2,c;d,404\n', ['200', '404']],
    ['1709633100 a,b 192.0.2.1\n1709633101 c,d 192.0.2.2\n', ['192.0.2.1', '192.0.2.2']],
    ['1 "a b" x\n2 "c d" y\n', ['x', 'y']],
    ['1|"a|b"|x\n2|"c|d"|y\n', ['x', 'y']],
    ['x (a;b) p\ny (c;d) q\n', ['p', 'q']],
    ['1§a§é\n2§b§¢\n', ['é', '¢'], '§'],
  ])('splits %j where its values stay whole', async (text, keys, delimiter) => {
    expect((await read(text, { keys: ['3'], header: false, delimiter })).keys).toEqual(keys);
  });

  it('follows a later header that has the columns in another order', async () => {
    const text = 'k,n\na,1\nn,x,k\n2,y,b\nk,n\nk,3\n';
    expect(await read(text, { keys: ['k', 'n'], strict: true })).toMatchObject({
      rows: [
        ['a', '1'],
        ['b', '2'],
        ['k', '3'],
      ],
      notes: [],
    });
    expect((await read('a,b\nb,a\n', { keys: ['a'] })).keys).toEqual(['b']);
  });

  it('says when two delimiters would do', async () => {
    expect((await read('a,b;c\nd,e;f\n', { keys: ['1'], header: false, flags: true })).notes).toEqual([
      expect.stringContaining('--delimiter'),
    ]);
  });

  it('joins columns so that no two pairs share a key', async () => {
    const { keys } = await read('a;b\n1,2;3\n1;2,3\n12;3\n', { keys: ['a+b'] });
    expect(keys).toEqual(['"1,2",3', '1,"2,3"', '12,3']);
  });

  it('keeps empty keys and says so, or counts them as broken', async () => {
    const text = 'a,b\n,1\nx,2\n';
    expect(await read(text, { keys: ['a'] })).toMatchObject({
      keys: ['', 'x'],
      notes: [expect.stringContaining('empty')],
    });
    expect(await read(text, { keys: ['a'], emptyKeys: 'skip' })).toMatchObject({ keys: ['x'], broken: 1 });
  });

  it('takes each whole line as a key when there is no table', async () => {
    const keys = ['#tag', 'New York', '007', 'a, b', '"q', '[x]'];
    expect((await read(keys.join('\n'), { keys: 'main' })).keys).toEqual(keys);
  });

  it('says when the first row might be a header', async () => {
    const text = 'ann,bob\ncy,di\n';
    expect(await read(text, { keys: ['1'] })).toMatchObject({
      keys: ['ann', 'cy'],
      notes: [expect.stringContaining('header')],
    });
    expect(await read(text, { keys: ['1'], header: true })).toMatchObject({ keys: ['cy'], notes: [] });
  });

  it('lists the columns when one is unknown, doubled or not chosen', async () => {
    await expect(read(CLEAN, { keys: ['usr'] })).rejects.toThrow(
      'no column "usr"; its columns are time, user, amount',
    );
    await expect(read(CLEAN, { keys: ['4'] })).rejects.toMatchObject({ fault: 'options' });
    await expect(read(CLEAN, { keys: 'main' })).rejects.toThrow('choose a column');
    await expect(read('a,a\n1,2\n', { keys: ['a'] })).rejects.toThrow('use 1 or 2');
  });
});

describe('graphs', () => {
  it('reads SNAP comments, and names in the last of them', async () => {
    const text = '# Nodes: 3, Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n0\t2\n';
    for (const keys of [
      ['1', '2'],
      ['FromNodeId', 'ToNodeId'],
    ]) {
      expect(await read(text, { keys })).toMatchObject({
        rows: [
          ['0', '1'],
          ['0', '2'],
        ],
        times: [],
        notes: [],
      });
    }
  });

  it("passes over KONECT's weight column to the time", async () => {
    const { times } = await read('% asym positive\n% 2 3 3\n1 2 1 1225229529\n3 2 1\t1225369697 \n', {
      keys: ['1', '2'],
      time: true,
    });
    expect(times).toEqual([1225229529000, 1225369697000]);
  });

  it.each(['1 2 3 4\n2\n# note\n3 1\n', '1,2,3,4\n2\n3,1\n', '[1,2,3,4]\n[2]\n[3,1]\n'])(
    'reads the adjacency lists %j',
    async (text) => {
      expect((await read(text, { lists: true })).lists).toEqual([['1', '2', '3', '4'], ['2'], ['3', '1']]);
    },
  );
});

describe('numbers', () => {
  const column = async (text, options) => (await read(text, { numbers: ['x'], ...options })).keys;

  it('learns the decimal mark from the column', async () => {
    expect(await column('x;y\n1.234;a\n1.234,5;a\n1\u00a0000,25;a\n-2,5e1;a\n')).toEqual([
      1234, 1234.5, 1000.25, -25,
    ]);
    expect(await column('x,y\n"1,234",a\n"1,234.5",a\n１２,a\n')).toEqual([1234, 1234.5, 12]);
    expect(await column('x\n1,5\n2,5\n')).toEqual([1.5, 2.5]);
    expect((await read('1,5 2,5\n3,5 4\n', { numbers: ['1', '2'] })).rows).toEqual([
      [1.5, 2.5],
      [3.5, 4],
    ]);
  });

  it('asks when the mark could be either', async () => {
    await expect(column('x\ty\n1,234\ta\n')).rejects.toThrow(
      `line 2: the number "1,234" is ambiguous; decimal: 'point'`,
    );
    expect(await column('x\ty\n1,234\ta\n', { decimal: 'comma' })).toEqual([1.234]);
  });

  it('does not take addresses for numbers with thousands marks', async () => {
    await expect(column('x,y\n130.237.226.180,a\n10.0.0.1,a\n')).rejects.toThrow('is not a number');
  });

  it('never reads junk as a number', async () => {
    const junk = ['', 'NaN', 'Infinity', '1e999', '0x10', '12 kg', '-', '1.2.3', 'e5'];
    const text = `x,y\n1.5,a\n${junk.map((cell) => `${cell},a\n`).join('')}`;
    expect(await read(text, { numbers: ['x'] })).toMatchObject({ keys: [1.5], broken: junk.length });
  });
});
