import { useSessionStore } from '../../session/store';
import { notify } from '../../ui/notices';

const TAB_LOCK = 'packwright-tab';

/** Installs the service worker that keeps the app's files, so that it starts without a network. */
export async function workOffline(): Promise<void> {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  void navigator.locks.request(TAB_LOCK, { mode: 'shared' }, () => new Promise(() => undefined));
  const registration = await navigator.serviceWorker.register('sw.js');
  const offerUpdate = () => {
    if (registration.waiting && navigator.serviceWorker.controller)
      void takeUpdate(registration.waiting);
  };
  const followInstall = () => registration.installing?.addEventListener('statechange', offerUpdate);
  registration.addEventListener('updatefound', followInstall);
  followInstall();
  offerUpdate();
}

/** Activates a new version, unless an open project or another tab may need the old files. */
async function takeUpdate(waiting: ServiceWorker): Promise<void> {
  const { held = [] } = await navigator.locks.query();
  const isOnlyTab = held.filter(({ name }) => name === TAB_LOCK).length <= 1;
  if (!isOnlyTab || useSessionStore.getState().session) {
    notify('A new version of Packwright is ready. It starts the next time you open the app.');
    return;
  }
  navigator.serviceWorker.addEventListener('controllerchange', () => {
    // The browser may take its time, and a project may have been opened meanwhile.
    if (!useSessionStore.getState().session) location.reload();
    else
      notify(
        'Packwright was updated. Reload the page when it suits you; unsaved changes are kept.',
        'warning',
      );
  });
  waiting.postMessage({ type: 'SKIP_WAITING' });
}
