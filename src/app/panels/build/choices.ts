// What the person has chosen for a build. It lasts until the project closes, and is never stored.
import type { Bytes } from '../../../core/base/bytes';
import { ProblemError } from '../../../core/base/problem';
import { keyFaults } from '../../../core/build/write';
import {
  authorityFault,
  generatePrivateKey,
  MAX_KEY_BYTES,
  type PrivateKey,
  readPrivateKey,
} from '../../../core/formats/signing/keys';
import type { Game } from '../../../core/formats/signing/signature';
import { chooseFiles } from '../../../platform/browser/choose-files';
import { download } from '../../../platform/browser/download';
import { readBlob } from '../../../platform/browser/handle-file-system';
import { createForProject, session } from '../../session/store';
import { ask } from '../../ui/prompts';

interface Choices {
  /** Absent until the person overrules what the project shows. */
  readonly game?: Game;
  readonly binarize: boolean;
  readonly key?: PrivateKey;
  /** The folder that the person picked, which holds the mod's folder or is it. */
  readonly picked?: FileSystemDirectoryHandle;
}

export const useChoices = createForProject<Choices>(() => ({ binarize: true }));

export async function chooseKey(): Promise<void> {
  const { assertOpen } = session().lifetime;
  const [file] = await chooseFiles({ accept: '.biprivatekey' });
  const bytes = file && (await readBlob(file.name, file.slice(0, MAX_KEY_BYTES + 1)));
  assertOpen();
  if (bytes) takeKey(bytes);
}

/** The key is handed over as a download, which never replaces a file. */
export async function makeKey(initial: string): Promise<void> {
  const [name] = await ask({
    title: 'New signing key',
    action: 'Download the key',
    hint: 'Keep the file safe, and out of the mod and of Git: whoever has it can sign as you. The browser keeps no copy. Each build puts the public key in the mod’s keys folder.',
    questions: [{ label: 'Name', initial, check: authorityFault }],
  });
  if (name === undefined) return;
  const bytes = await generatePrivateKey(name);
  download(`${name}.biprivatekey`, bytes);
  takeKey(bytes);
}

function takeKey(bytes: Bytes): void {
  const key = readPrivateKey(bytes);
  const fault = keyFaults(key).find(({ severity }) => severity === 'error');
  if (fault) throw ProblemError.from(fault);
  useChoices.setState({ key });
}

export async function pickFolder(): Promise<FileSystemDirectoryHandle | undefined> {
  const picked = await window.showDirectoryPicker?.({ id: 'build', mode: 'readwrite' });
  useChoices.setState({ picked });
  return picked;
}
