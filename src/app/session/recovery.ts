import { recover } from '../../core/files/save';
import { SAVE_FOLDER } from '../../core/files/saving/journal';
import { notify, notifyProblem } from '../ui/notices';
import { confirm } from '../ui/prompts';
import type { ProjectSource } from './source';

const WRITING = { mode: 'readwrite' } as const;

/** Deals with a save that a closed tab or a killed process left unfinished. */
export async function recoverSave({ name, store, folder }: ProjectSource): Promise<void> {
  if (!(await store.stat(SAVE_FOLDER))) return;
  if (folder && (await mayRepair(folder.handle))) {
    (await recover(folder.disk)).forEach(notifyProblem);
  } else {
    notify(
      `A save of ${name} was interrupted, so its files may be part old and part new. Open it with write access, or run any packwright command in it, to put that right.`,
      'warning',
    );
  }
}

async function mayRepair(handle: FileSystemDirectoryHandle): Promise<boolean> {
  if ((await handle.queryPermission(WRITING)) === 'granted') return true;
  const agreed = await confirm({
    title: 'A save was interrupted',
    message: `Packwright needs write access to ${handle.name} to put its files back as they were.`,
    action: 'Continue',
  });
  return agreed && (await handle.requestPermission(WRITING)) === 'granted';
}
