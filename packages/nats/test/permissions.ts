import { readFileSync } from 'node:fs';

/** The table of permissions in docs/nats.md, for a topic, by role. Each role has the first row's too. */
export function documentedRoles(topic, partitions, api = '$JS.API') {
  const page = readFileSync(new URL('../../../docs/nats.md', import.meta.url), 'utf8');
  const rows = /^\| role \|.*\n.*\n((?:\|.*\n)+)/m.exec(page)[1].trim().split('\n');
  const subjects = (cell, prefix = '') => {
    const all = [...cell.matchAll(/`(.*?)`/g)].flatMap(([, subject]) =>
      Array.from({ length: partitions }, (_, P) => {
        const S = `scubed_settings_${topic}`;
        const names = {
          T: topic,
          P,
          S,
          R: `scubed_records_${P}_${topic}`,
          C: `scubed_checkpoints_${P}_${topic}`,
        };
        return prefix + subject.replace(/\b[TPSRC]\b/g, (letter) => names[letter]);
      }),
    );
    return [...new Set(all)];
  };
  const [[, all], ...roles] = rows.map((row) => {
    const [, role, own, calls, subscribe] = row.split('|');
    const publish = [...subjects(own), ...subjects(calls, `${api}.`)];
    return [
      role.trim().replaceAll('`', '').replaceAll(' ', '_'),
      { publish, subscribe: subjects(subscribe) },
    ];
  });
  return Object.fromEntries(
    roles.map(([role, { publish, subscribe }]) => [
      role,
      { publish: [...all.publish, ...publish], subscribe: [...all.subscribe, ...subscribe] },
    ]),
  );
}

/** A user of a server's configuration, whose name is its password and the end of its inbox prefix. */
export function userWith(user, { publish, subscribe }) {
  const permissions = {
    publish: { allow: publish },
    subscribe: { allow: subscribe.map((subject) => subject.replace('_INBOX', `inbox.${user}`)) },
    ...(user.startsWith('worker') && { allow_responses: true }),
  };
  return { user, password: user, permissions };
}

export const loginOf = (user) => ({ user, password: user, inboxPrefix: `inbox.${user}` });
