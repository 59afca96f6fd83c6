import { ProblemError } from '../../base/problem';
import type { Write } from '../../files/changes';
import { rewriteText } from '../../files/text-file';
import type { TextEdit } from '../../formats/text/edits';
import type { AssetEdit, LinkEdit, NewNames, PackSource } from '../dialect';
import { editBlocker, type Pack } from '../pack';

/** Text edits for a pack as it stands after the steps before. */
export type PackStep = (source: PackSource, pack: Pack) => TextEdit[];

/** Runs the steps in turn. Only the first may use the names of `pack.document`: edits shift them. */
export function editPack(pack: Pack, ...steps: PackStep[]): Write {
  assertEditable(pack);
  const edited = steps.reduce((source, step) => source.edited(step(source, pack)), pack.source);
  return rewriteText(pack.file, edited.text);
}

export function assertEditable(pack: Pack): void {
  const blocker = editBlocker(pack);
  if (blocker)
    throw ProblemError.from({ ...blocker, message: `${blocker.message} Correct the text first.` });
}

export function assetStep(edit: AssetEdit): PackStep {
  return (source, { dialect }) => dialect.editAssets(source, edit);
}

export function linkStep(edit: LinkEdit): PackStep {
  return (source, { dialect, path }) => {
    if (dialect.editLinks) return dialect.editLinks(source, edit);
    const message = `A ${dialect.label} pack has no includes, dependencies or redirects.`;
    throw new ProblemError('unsupported', message, { file: path });
  };
}

export function rewriteNamesStep(names: NewNames): PackStep {
  return (source, { dialect }) => (names.size === 0 ? [] : dialect.rewriteNames(source, names));
}
