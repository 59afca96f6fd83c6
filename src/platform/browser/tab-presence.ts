import type { Presence } from '../../core/files/file-system';

/** A tab that is being reloaded lets go of its locks within this time. */
const GRACE_MS = 300;

let identity: Promise<string> | undefined;

/** Locks reach only the tabs of one origin in one browser profile, which this names. */
function realm(): string {
  const key = 'packwright.realm.v1';
  const name = localStorage.getItem(key) ?? crypto.randomUUID().slice(0, 8);
  localStorage.setItem(key, name);
  return `tab-${name}-`;
}

/** Each tab holds a lock in its own name, which the browser frees however the tab ends. */
export const tabPresence: Presence = {
  identify: () =>
    (identity ??= new Promise((resolve) => {
      const name = realm() + crypto.randomUUID().slice(0, 8);
      void navigator.locks.request(name, () => {
        resolve(name);
        return new Promise(() => undefined);
      });
    })),

  async isAlive(other) {
    if (!other.startsWith(realm())) return undefined;
    const options = { mode: 'shared', signal: AbortSignal.timeout(GRACE_MS) } as const;
    return navigator.locks.request(other, options, () => false).catch(() => true);
  },
};
