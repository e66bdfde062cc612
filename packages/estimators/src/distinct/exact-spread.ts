import type { Batch, Estimate, Query, Time } from '@scubed/sampler';
import { checkWhole, damaged, exactly, timeAt, type View } from '@scubed/sampler/internal';
import { ExactWindow } from '../exact-window';
import { checkKey, heaviest, ownCopy, type Key, type KeyCount } from '../keys';
import { checkPairs, type Spread } from './distinct';
import { allHeld, type Held } from './held';

type Contact = [key: Key, partner: Key];

/** By key and by partner: the occurrences of the pair. */
type Contacts = Map<Key, Map<Key, number>>;

function tally(contacts: Contacts, [key, partner]: Contact, change: 1 | -1): void {
  const partners = contacts.get(key) ?? new Map<Key, number>();
  const count = (partners.get(partner) ?? 0) + change;
  if (count > 0) contacts.set(key, partners.set(partner, count));
  else if (partners.size > 1) partners.delete(partner);
  else contacts.delete(key);
}

/**
 * The exact twin of `SpreadEstimator`. It stores the whole window. An item costs O(1), and a query
 * O(distinct keys), or O(n) with `last`.
 */
export class ExactSpread<K extends Key = Key> extends ExactWindow<Contact> implements Spread<K> {
  readonly kind = 'exact-spread';
  private contacts: Contacts = new Map();

  /** Takes in one contact of a key with a partner. O(1) amortised. */
  add(key: K, partner: Key, time?: Time): void {
    this.push([checkKey(key), checkKey(partner, 'partner')], time);
  }

  /** Takes in many keys, each with its partner, and a time for each or one for all. O(1) amortised a pair. */
  addMany(keys: Batch<K>, partners: Batch<Key>, times?: Batch<Time> | Time): void {
    const [first, second] = checkPairs(keys, partners);
    const checked = this.timeline.checkTimes(times, first.length);
    for (let at = 0; at < first.length; at++) this.push([first[at], second[at]], timeAt(checked, at));
  }

  distinct(query?: Query): Estimate {
    let pairs = 0;
    for (const partners of this.contactsIn(this.view(query)).values()) pairs += partners.size;
    return exactly(pairs);
  }

  top(limit = 10, query?: Query): KeyCount<K>[] {
    checkWhole('limit', limit, 0);
    const contacts = this.contactsIn(this.view(query));
    const keys = [...contacts.keys()] as K[];
    const counts = Array.from(contacts.values(), (partners) => partners.size);
    return heaviest(counts, (at) => keys[at], limit).map((at) => ({
      key: keys[at],
      count: exactly(counts[at]),
    }));
  }

  /** @internal */
  heldIn(view: View): Held {
    const contacts = [...this.contactsIn(view)];
    return allHeld(
      contacts.flatMap(([key, partners]) => new Array<Key>(partners.size).fill(key)),
      contacts.flatMap(([, partners]) => [...partners.keys()]),
    );
  }

  /** @internal */
  protected enter([key, partner]: Contact): Contact {
    const contact: Contact = [ownCopy(key), ownCopy(partner)];
    tally(this.contacts, contact, 1);
    return contact;
  }

  /** @internal */
  protected leave(contact: Contact): void {
    tally(this.contacts, contact, -1);
  }

  /** @internal */
  protected encodeItem(contact: Contact): Contact {
    return contact;
  }

  /** @internal */
  protected decodeItem(stored: unknown): Contact {
    if (!Array.isArray(stored)) damaged('a stored pair is not a list');
    const [key, partner] = stored as unknown[];
    return [checkKey(key), checkKey(partner, 'partner')];
  }

  /** @internal */
  protected override clear(): void {
    super.clear();
    this.contacts = new Map();
  }

  private contactsIn(view: View): Contacts {
    if (this.isWhole(view)) return this.contacts;
    const contacts: Contacts = new Map();
    for (const contact of this.itemsIn(view)) tally(contacts, contact, 1);
    return contacts;
  }
}
