import type { Presence } from '../../core/files/file-system';

/** A tab that is being reloaded lets go of its locks within this time. */
const GRACE_MS = 300;

let identity: Promise<string> | undefined;

const randomName = () => crypto.randomUUID().slice(0, 8);

/** Locks reach only the tabs of one origin in one browser profile, which this names. */
function realm(): string {
  const key = 'packwright.realm.v1';
  const name = localStorage.getItem(key) ?? randomName();
  localStorage.setItem(key, name);
  return `tab-${name}-`;
}

function holdOwnLock(): Promise<string> {
  return new Promise((resolve, reject) => {
    const name = realm() + randomName();
    const hold = () => new Promise(() => resolve(name));
    navigator.locks.request(name, hold).catch(reject);
  });
}

/** Each tab holds a lock in its own name, which the browser frees however the tab ends. */
export const tabPresence: Presence = {
  // Where site data is blocked there are no locks, and the tab is a realm of its own.
  identify: () => (identity ??= holdOwnLock().catch(() => `tab-${randomName()}-${randomName()}`)),

  async isAlive(other) {
    const [, ownRealm] = (await this.identify()).split('-');
    if (!other.startsWith(`tab-${ownRealm}-`)) return undefined;
    const options = { mode: 'shared', signal: AbortSignal.timeout(GRACE_MS) } as const;
    return navigator.locks.request(other, options, () => false).catch(() => true);
  },
};
