import { ProblemError } from '../../base/problem';
import type { Write } from '../../files/changes';
import { rewriteText } from '../../files/text-file';
import { applyEdits, type TextEdit } from '../../formats/text/edits';
import { type AssetEdit, type LinkEdit, PackSource } from '../dialect';
import type { Name } from '../document';
import { editBlocker, type Pack } from '../pack';

/** Text edits for a pack as it stands after the steps before. */
export type PackStep = (source: PackSource, pack: Pack) => TextEdit[];

/** Runs the steps in turn. Only the first may use the names of `pack.document`: edits shift them. */
export function editPack(pack: Pack, ...steps: PackStep[]): Write {
  const blocker = editBlocker(pack);
  if (blocker)
    throw ProblemError.from({ ...blocker, message: `${blocker.message} Correct the text first.` });
  const edited = steps.reduce((source, step) => {
    const edits = step(source, pack);
    return edits.length === 0 ? source : new PackSource(pack.path, applyEdits(source.text, edits));
  }, pack.source);
  return rewriteText(pack.file, edited.text);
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

export function respellStep(names: ReadonlyMap<Name, string>): PackStep {
  return (source, { dialect }) =>
    Array.from(names, ([name, text]) => dialect.respell(source, name, text));
}
