/** Plays a random history of a folder of logs against the command, and checks that each row counts once. */
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect } from 'vitest';
import { jsonLines, scratch, start } from './command';

const FORMATS = [
  { header: 'time,k,pad\n', row: (time, k, pad) => `${time},${k},${pad}\n` },
  { header: '', row: (time, k, pad) => `${JSON.stringify({ time, k, pad })}\n` },
  { header: '', row: (time, k, pad) => `time=${new Date(time).toISOString()} k=${k} pad=${pad}\n` },
];

/** What happens to one log, or to the command. A step that is listed twice comes twice as often. */
const STEPS =
  `write write write burst halves rename rename lateWrite copyTruncate copyTruncate copy compress compress
  relink truncate remove stop crash crash start start pause pause pause`.split(/\s+/);

const history = fc.record({
  // The last pattern also matches the rotations of the logs that are not links.
  follows: fc.constantFrom('a.log', '*.log', '*.log*'),
  window: fc.constantFrom('1d', 'all'),
  links: fc.array(fc.boolean(), { minLength: 3, maxLength: 3 }),
  format: fc.nat(2),
  steps: fc.array(fc.tuple(fc.constantFrom(...STEPS), fc.nat(2)), { minLength: 25, maxLength: 45 }),
});

/** Gives the keys that were counted twice, or lost without a note, or put down to another log. */
async function play({ follows, window, links, format, steps }) {
  const folder = dirname(scratch('unused'));
  const state = join(folder, 'state');
  const logs = ['a', 'b', 'c'].map((id, at) => {
    const name = join(folder, `${id}.log`);
    const path = links[at] ? join(folder, 'pods', id, '0.log') : name;
    return { id, name, path, rotations: [], keys: [], relinks: 0, ...FORMATS[(format + at) % 3] };
  });
  const written = new Set();
  /** The keys that were destroyed, with the path that a note must name. */
  const destroyed = new Map();
  let run;
  let notes = '';

  function rows(log, count) {
    return Array.from({ length: count }, () => {
      const key = `${log.id}${written.size}`;
      written.add(key);
      return log.row(Date.now(), key, 'x'.repeat(40));
    }).join('');
  }
  function open(log) {
    if (fs.existsSync(log.path)) return;
    fs.mkdirSync(dirname(log.path), { recursive: true });
    fs.writeFileSync(log.path, log.header + rows(log, 1));
    if (log.path === log.name) return;
    fs.symlinkSync(log.path, `${folder}/link`);
    fs.renameSync(`${folder}/link`, log.name);
  }
  /** Makes room for a rotation as logrotate does, and gives its path. */
  function shift(log) {
    for (const [at, path] of [...log.rotations.entries()].reverse()) {
      log.rotations[at] = `${log.path}.${at + 2}${path.endsWith('.gz') ? '.gz' : ''}`;
      fs.renameSync(path, log.rotations[at]);
    }
    log.rotations.unshift(`${log.path}.1`);
    return log.rotations[0];
  }
  const counted = () => {
    const lines = jsonLines(run.output.stdout);
    run.output.stdout = lines
      .filter(({ seen, time }) => seen === lines.at(-1).seen && time === lines.at(-1).time)
      .filter(({ index }, at, all) => all.findLastIndex((line) => line.index === index) === at)
      .map((line) => `${JSON.stringify(line)}\n`)
      .join('');
    return jsonLines(run.output.stdout);
  };
  async function until(keys) {
    act.start();
    for (const end = Date.now() + 30_000; Date.now() < end; await sleep(100)) {
      const seen = new Set(counted().map(({ k }) => k));
      if (keys.every((key) => seen.has(key))) return;
    }
  }
  /** No one can tell the loss of a file that was never seen, so the state gets to know this one first. */
  async function destroy(log, how) {
    act.write(log);
    await until([[...written].at(-1)]);
    await act.stop();
    if (written.size % 2) await act.start();
    act.write(log);
    for (const key of String(fs.readFileSync(log.path)).match(/\b[abc]\d+\b/g)) destroyed.set(key, log.id);
    how(log.path);
  }

  const act = {
    write: (log) => fs.appendFileSync(log.path, rows(log, 2)),
    burst: (log) => fs.appendFileSync(log.path, rows(log, 70)),
    async halves(log) {
      const row = rows(log, 1);
      fs.appendFileSync(log.path, row.slice(0, 20));
      await sleep(150);
      fs.appendFileSync(log.path, row.slice(20));
    },
    rename: (log) => fs.renameSync(log.path, shift(log)),
    lateWrite(log) {
      if (log.renamed && log.rotations[0]?.endsWith('.1')) fs.appendFileSync(log.rotations[0], rows(log, 2));
    },
    copyTruncate(log) {
      fs.copyFileSync(log.path, shift(log));
      fs.truncateSync(log.path);
    },
    copy: (log) => fs.copyFileSync(log.path, shift(log)),
    compress(log) {
      const at = log.rotations.findLastIndex((path) => !path.endsWith('.gz'));
      if (at < 0) return;
      const path = log.rotations[at];
      fs.writeFileSync((log.rotations[at] += '.gz'), gzipSync(fs.readFileSync(path)));
      // gzip keeps the file's time, and the kubelet does not. Only that time says which file has the header for all.
      const time = fs.statSync(path).mtimeMs / 1000;
      if (log.header || written.size % 2) fs.utimesSync(log.rotations[at], time, time);
      fs.rmSync(path);
    },
    async relink(log) {
      if (log.path === log.name) return;
      // Nor can anyone tell where a link led while it was not looked at.
      act.write(log);
      await until([[...written].at(-1)]);
      await act.stop();
      if (written.size % 2) await act.start();
      act.write(log);
      Object.assign(log, {
        path: join(folder, 'pods', `${log.id}-${++log.relinks}`, '0.log'),
        rotations: [],
      });
    },
    truncate: (log) => destroy(log, fs.truncateSync),
    remove: (log) => destroy(log, fs.rmSync),
    pause: () => sleep(250),
    start() {
      const key = follows === 'a.log' ? 'k' : 'k,file';
      const flags = `--follow -k ${key} -w ${window} -e 300ms --size 9999 -f json --save-every 50ms --state`;
      run ??= start(['sample', join(folder, follows), ...flags.split(' '), state]);
    },
    async stop() {
      run?.interrupt();
      notes += (await run?.done)?.stderr ?? '';
      run = undefined;
    },
    /** All that `kill -9` leaves is the state that was saved last. */
    async crash() {
      const saved = fs.readFileSync(state);
      await act.stop();
      fs.writeFileSync(state, saved);
    },
  };

  try {
    open(logs[0]);
    await until([...written]);
    await act.stop();
    act.start();
    for (const [step, at] of steps) {
      const log = logs[follows === 'a.log' ? 0 : at];
      open(log);
      await act[step](log);
      if (/^(?:rename|copy)/.test(step)) log.renamed = step === 'rename';
      if (written.size % 3 === 0) await sleep(30);
    }
    for (const log of follows === 'a.log' ? [logs[0]] : logs) {
      open(log);
      act.write(log);
    }
    await until([...written].filter((key) => !destroyed.has(key)));
    // A row that counts twice has time to show.
    await sleep(1000);
    const result = counted();
    await act.stop();
    const keys = result.map(({ k }) => k);
    const noted = (id) =>
      new RegExp(`/${id}(?:\\.log|[\\d-]*/0\\.log)[.\\d]* was (?:removed|truncated)`).test(notes);
    const faults = {
      twice: keys.filter((key, at) => keys.indexOf(key) < at),
      lost: [...written].filter((key) => !keys.includes(key) && !(destroyed.has(key) && noted(key[0]))),
      misnamed: result.filter(({ k, file = k }) => basename(file)[0] !== k[0]),
    };
    return { faults, notes };
  } finally {
    await act.stop();
  }
}

/** Plays so many histories side by side. The seed fixes the steps, but not how they fall among the command's looks. */
export async function checkHistories(seed, count) {
  const played = fc.sample(history, { seed, numRuns: count });
  for (const [at, { faults, notes }] of (await Promise.all(played.map(play))).entries())
    expect
      .soft(faults, `${JSON.stringify(played[at])}\n${notes}`)
      .toEqual({ twice: [], lost: [], misnamed: [] });
}
