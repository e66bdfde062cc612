/** Throw-away NATS identities, made anew for each test. */
import { nkeys } from '@nats-io/transport-node';

export function userKey() {
  const pair = nkeys.createUser();
  return { pair, publicKey: pair.getPublicKey(), seed: Buffer.from(pair.getSeed()).toString() };
}

function jwt(issuer, subject, nats) {
  const claims = {
    iat: 1,
    iss: issuer.getPublicKey(),
    sub: subject.getPublicKey(),
    nats: { version: 2, ...nats },
  };
  const body = [{ typ: 'JWT', alg: 'ed25519-nkey' }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `${body}.${Buffer.from(issuer.sign(Buffer.from(body))).toString('base64url')}`;
}

/** The configuration of a server that trusts one operator, and the credentials file of a user under it. */
export function operatorMode() {
  const [operator, system, account] = [nkeys.createOperator(), nkeys.createAccount(), nkeys.createAccount()];
  const { pair, seed } = userKey();
  const free = { subs: -1, data: -1, payload: -1 };
  const limits = { ...free, conn: -1, imports: -1, exports: -1, wildcards: true };
  const storage = { mem_storage: -1, disk_storage: -1, streams: -1, consumer: -1 };
  const config = `
    operator: ${jwt(operator, operator, { type: 'operator' })}
    system_account: ${system.getPublicKey()}
    resolver: MEMORY
    resolver_preload {
      ${system.getPublicKey()}: ${jwt(operator, system, { type: 'account', limits })}
      ${account.getPublicKey()}: ${jwt(operator, account, { type: 'account', limits: { ...limits, ...storage } })}
    }`;
  const block = (name, text) => `-----BEGIN ${name}-----\n${text}\n------END ${name}------\n`;
  const user = jwt(account, pair, { type: 'user', ...free });
  return { config, creds: `${block('NATS USER JWT', user)}\n${block('USER NKEY SEED', seed)}` };
}
