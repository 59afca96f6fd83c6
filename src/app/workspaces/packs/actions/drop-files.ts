import { folderOf } from '../../../../core/files/path';
import { isPackable } from '../../../../core/project/pack-folder';
import type { DroppedItem } from '../../../../platform/browser/drop';
import { importDrop } from '../../../session/import-drop';
import { addFiles } from './assets';

/** Adds dropped files to a pack. Those from outside the project are first copied beside it. */
export async function dropOnPack(items: readonly DroppedItem[], path: string): Promise<void> {
  const imported = await importDrop(items, folderOf(path), { useInPlace: true });
  const files = imported.filter((file) => isPackable(file) && file !== path);
  if (files.length > 0) await addFiles(path, files);
}
