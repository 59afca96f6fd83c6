import { sameBytes } from '../../../core/base/bytes';
import type { Write } from '../../../core/files/changes';
import { writeText } from '../../../core/files/text-file';
import { decodeConfig } from '../../../core/formats/rv-config/binarised';
import type { MaterialFile } from '../../../core/materials/generate/plan';
import { saveNow } from '../../session/save-now';
import { session } from '../../session/store';
import { showDialog } from '../../ui/Dialog';
import { notify } from '../../ui/notices';
import { ReplaceDialog, type Replacement } from './ReplaceDialog';

/** Puts materials beside their textures. One that exists is replaced only if the person ticks it. */
export async function writeMaterials(files: readonly MaterialFile[]): Promise<void> {
  const { added, replacements } = await compare(files);
  if (replacements.length === 0) return write(added);

  const chosen = await showDialog<readonly Write[]>((close) => (
    <ReplaceDialog added={added.length} replacements={replacements} close={close} />
  ));
  // A file may have appeared while the dialog was open.
  if (chosen) await write([...(await compare(files)).added, ...chosen]);
}

/** Asks the disk itself, since the index may not have heard of a new file yet. */
async function compare(files: readonly MaterialFile[]) {
  const { fs } = session().project;
  const added: Write[] = [];
  const replacements: Replacement[] = [];
  for (const { file, text } of files) {
    const change = writeText(file, text);
    const madeFrom = (await fs.stat(file)) && (await fs.read(file));
    if (!madeFrom) added.push(change);
    else if (!sameBytes(madeFrom, change.bytes)) {
      replacements.push({ change: { ...change, madeFrom }, before: textOf(madeFrom), after: text });
    }
  }
  return { added, replacements };
}

function textOf(bytes: Write['bytes']): string | undefined {
  try {
    return decodeConfig(bytes).text;
  } catch {
    return undefined;
  }
}

async function write(changes: readonly Write[]): Promise<void> {
  if (changes.length === 0) notify('These materials are up to date.');
  else await saveNow('material', changes);
}
