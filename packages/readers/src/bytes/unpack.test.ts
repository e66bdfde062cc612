import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { constants, gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { noProgram } from '../../../../test/needs';
import { ipv4, pcap } from '../../test/captures';
import { chunked, read, readAll } from '../../test/read';
import { InputError, readRecords } from '..';

const folder = mkdtempSync(join(tmpdir(), 'scubed-packed-'));
afterAll(() => rmSync(folder, { recursive: true }));

const byKey = { keys: ['k'] };
const keysOf = (count) => Array.from({ length: count }, (_, at) => `k${(at * 7919) % 10_007}x${at}`);
const table = (keys) => `k\n${keys.join('\n')}\n`;
const many = keysOf(60_000);

/** The formats' own programs do the packing. */
const compress = (program, input, ...flags) =>
  execFileSync(program, ['-c', '-1', ...flags], { input, maxBuffer: Infinity });

/** Returns the path of an archive of these files, in their order. */
function archive(kind, files, ...flags) {
  const cwd = mkdtempSync(join(folder, 'files-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    if (content.linkTo) symlinkSync(content.linkTo, join(cwd, name));
    else writeFileSync(join(cwd, name), content);
  }
  const start = kind === 'zip' ? ['-qy', ...flags, 'all.zip'] : [...flags, '-cf', 'all.tar'];
  execFileSync(kind, [...start, ...Object.keys(files)], { cwd });
  return join(cwd, `all.${kind}`);
}

const missing = ['zstd', 'xz', 'bzip2', 'zip', 'tar'].some(noProgram);

describe.skipIf(missing).each(['gzip', 'zstd', 'xz', 'bzip2'])('%s', (program) => {
  const packed = (input) => compress(program, input);

  it('reads many blocks', async () => {
    const { keys, notes } = await readAll(chunked(packed(table(many)), 50_000), byKey);
    expect(keys.join()).toBe(many.join());
    expect(notes).toEqual([]);
  });

  it('reads streams that were joined, empty ones too, wherever chunks end', async () => {
    const bytes = Buffer.concat(['', 'k\na', '', '', 'b\nc\n', ''].map(packed));
    for (const size of [1, 2, 5, 1000])
      expect((await readAll(chunked(bytes, size), byKey)).keys).toEqual(['ab', 'c']);
  });

  it('keeps the whole rows before a cut, and names the cut', async () => {
    const whole = packed(table(many));
    const cut = whole.subarray(0, 0.7 * whole.length);
    const { keys, broken, notes } = await read(cut, byKey);
    expect(keys.length).toBeGreaterThan(many.length / 2);
    expect(keys.join()).toBe(many.slice(0, keys.length).join());
    expect([broken, notes]).toEqual([
      1,
      [`skipped input, line ${keys.length + 2}: the ${program} data is cut off here`],
    ]);
    await expect(read(whole.subarray(0, 11), byKey)).rejects.toThrow(`input: the ${program} data is cut off`);
  });

  it('refuses damage that only the checksum shows, and text after the end', async () => {
    const bytes = packed(table(keysOf(300)));
    const after = Buffer.concat([bytes, Buffer.from('one more row, as plain text\n')]);
    await expect(read(after, byKey)).rejects.toThrow(`input: the ${program} data is damaged`);
    bytes[{ gzip: bytes.length - 6, zstd: bytes.length - 2, xz: bytes.length - 28, bzip2: 11 }[program]] ^= 1;
    await expect(read(bytes, byKey)).rejects.toThrow(`input: the ${program} data is damaged`);
  });

  it('gives its first rows in little memory, however well the rest is packed', async () => {
    const bytes = Buffer.concat(Array(500).fill(packed('a\n'.repeat(500_000))));
    const before = process.memoryUsage().arrayBuffers;
    const batches = readRecords(bytes, { keys: 'main' })[Symbol.asyncIterator]();
    await batches.next();
    await new Promise((resolve) => setTimeout(resolve, 100));
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(20e6);
    await batches.return();
  });

  it("has a file's order, and is read ahead for the order of its dates", async () => {
    const text = `time,k\n${'1/2/2014,b\n'.repeat(8000)}31/1/2014,a\n`;
    const { keys, late } = await read(packed(text), { ...byKey, order: 'time' });
    expect([keys[0], keys.length, late]).toEqual(['a', 8001, 0]);
  });
});

describe.skipIf(missing)('variants', () => {
  it.each([
    ['xz', '--lzma2=preset=1,dict=64MiB'],
    ['xz', '--check=none'],
    ['xz', '--threads=2', '--block-size=2000'],
    ['zstd', '--long=24', '--no-check'],
    ['pzstd'],
  ])('reads %s %s', async (program, ...flags) => {
    const keys = keysOf(2000);
    expect((await read(compress(program, table(keys), ...flags), byKey)).keys).toEqual(keys);
  });

  it.each(['xz', 'bzip2'])('passes over zeros after a stream of %s', async (program) => {
    const parts = ['k\na\n', 'b\n'].flatMap((text) => [compress(program, text), Buffer.alloc(8)]);
    expect(await read(Buffer.concat(parts), byKey)).toMatchObject({ keys: ['a', 'b'], broken: 0 });
  });

  it('says how to read a kind of xz that it cannot', async () => {
    await expect(read(compress('xz', 'k\na\n', '--check=sha256'), byKey)).rejects.toThrow(/SHA-256.*xzcat/);
  });

  it('gives every row that a cut gzip file still holds', async () => {
    const cut = gzipSync(table(many), { level: 1 }).subarray(0, 290_000);
    const whole = String(gunzipSync(cut, { finishFlush: constants.Z_SYNC_FLUSH })).split('\n').length - 2;
    expect(await read(cut, byKey)).toMatchObject({ records: whole, broken: 1 });
  });

  it('stops at an endless nest', async () => {
    const nest = Array.from({ length: 9 }).reduce((bytes) => gzipSync(bytes), 'a');
    await expect(read(nest, byKey)).rejects.toThrow('more than 8 layers deep');
  });
});

describe.skipIf(missing).each(['tar', 'zip'])('%s', (kind) => {
  const long = `${'folder/'.repeat(20)}b.json`;
  const mixed = {
    'a.csv': 'n,src\n1,x',
    '._a.csv': '\0\x05\x16\x07',
    README: { linkTo: 'a.csv' },
    [long]: '{"src":"y"}\n{"src":\n',
    'LICENSE.txt': 'Free to use.',
    'c.pcap.gz': gzipSync(pcap([ipv4()], { link: 101 })),
  };

  it('reads each file as a source of its own, from a path, from memory and through gzip', async () => {
    const path = archive(kind, mixed);
    const bytes = readFileSync(path);
    for (const source of [path, bytes, chunked(gzipSync(bytes), 7)]) {
      const name = source === path ? path : 'input';
      const result = await readAll(source, { keys: ['src'] });
      expect(result.keys).toEqual(['x', 'y', '10.0.0.1']);
      expect(result.notes).toEqual([
        expect.stringContaining(`${name}/${long}, line 2`),
        `passed over ${name}/LICENSE.txt, and any like it`,
      ]);
      if (source === path) expect(result.bytes).toBe(bytes.length);
    }
  });

  it("orders its files' rows as a file's, even through a pipe", async () => {
    const bytes = readFileSync(archive(kind, { a: 'time,k\n1700000002,b\n', b: 'time,k\n1700000001,a\n' }));
    const result = await readAll(new PassThrough().end(bytes), { ...byKey, order: 'time' });
    expect(result).toMatchObject({ keys: ['a', 'b'], late: 0 });
  });

  it('reads a file in it ahead for the order of its dates', async () => {
    const files = { a: 'time,k\n2014-01-01,a\n', b: `time,k\n${'1/2/2014,b\n'.repeat(8000)}31/3/2014,c\n` };
    const { times } = await readAll(archive(kind, files), { ...byKey, time: true });
    expect(times[1]).toBe(Date.UTC(2014, 1, 1));
  });

  it('reads large files, and archives in it', async () => {
    const inner = readFileSync(archive('zip', { a: table(['first']) }, '-Z', 'bzip2'));
    const { keys } = await readAll(archive(kind, { 'inner.zip': inner, b: table(many) }), byKey);
    expect(keys.join()).toBe(['first', ...many].join());
  });
});

describe.skipIf(missing)('faults', () => {
  const files = () => ({ a: table(keysOf(200)), b: table(['last']) });

  it.each(['gnu', 'pax'])('passes over the volume label of a %s archive', async (format) => {
    const path = archive('tar', { a: table(['x', 'y']) }, `--format=${format}`, '--label=Monday');
    expect((await read(readFileSync(path), byKey)).keys).toEqual(['x', 'y']);
  });

  it('names a cut or damage in a tar archive', async () => {
    const bytes = readFileSync(archive('tar', files()));
    const { keys, notes } = await read(bytes.subarray(0, 1500), byKey);
    expect(notes).toEqual([`skipped input/a, line ${keys.length + 2}: the tar data is cut off here`]);
    await expect(read(bytes.subarray(0, 2700), byKey)).rejects.toThrow('input: the tar data is cut off');
    await expect(read(bytes.fill(1, 2600, 2601), byKey)).rejects.toThrow('input: the tar data is damaged');
  });

  it('names a cut, damage, a password and a workbook among zip archives', async () => {
    const bytes = readFileSync(archive('zip', files(), '-0'));
    await expect(read(bytes.subarray(0, 1500), byKey)).rejects.toThrow('the zip archive is cut off');
    await expect(read(bytes.fill('!', 500, 501), byKey)).rejects.toThrow('input/a: the zip data is damaged');
    await expect(readAll(archive('zip', files(), '-P', 'x'), byKey)).rejects.toThrow(
      'all.zip/a is encrypted',
    );
    await expect(readAll(archive('zip', { 'xl/workbook.xml': '<a/>' }), byKey)).rejects.toThrow(
      'save it as CSV',
    );
  });

  it('ends on any damage with a clear error, or with rows that were written', async () => {
    const keys = keysOf(40);
    const samples = [
      ...['gzip', 'zstd', 'xz', 'bzip2'].map((program) => compress(program, table(keys))),
      readFileSync(archive('zip', { a: table(keys) })),
      gzipSync(readFileSync(archive('tar', { a: table(keys) }))),
    ];
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...samples), edits, fc.nat(9), async (sample, edits, cut) => {
        const bytes = Buffer.from(sample.subarray(0, cut < 6 ? undefined : (sample.length * cut) / 10));
        for (const [at, value] of edits) bytes[8 + (at % (bytes.length - 8))] = value;
        const result = await readAll(chunked(bytes, 100), byKey).catch((error) => error);
        if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
        else if (result.broken === 0) expect(result.keys).toEqual(keys);
      }),
      { seed: 12, numRuns: 300 },
    );
  });
});
