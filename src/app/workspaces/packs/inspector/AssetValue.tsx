import { Plus } from 'lucide-react';
import { useMemo } from 'react';
import { joinPath, relativePath } from '../../../../core/files/path';
import { isMap, type KeyPath, type Value } from '../../../../core/formats/json/value';
import type { AssetEntry } from '../../../../core/packs/document';
import { fieldsOf } from '../../../../core/packs/operations/set-fields';
import { loadPack } from '../../../../core/packs/pack';
import type { ResolvedAsset, ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { useAllFiles } from '../../../session/queries';
import { session } from '../../../session/store';
import { CommandButton } from '../../../ui/Menu';
import { Section } from '../../../ui/Section';
import { changeAssets, changeFields } from '../actions/change-pack';
import { fieldCommand } from '../actions/selection-commands';
import { assetRowId } from '../tree/asset-rows';
import { followRename, usePackView } from '../view-state';
import { ValueEditor, type ValueHost } from './ValueEditor';

interface Props {
  readonly resolved: ResolvedPack;
  readonly asset: ResolvedAsset;
  readonly isDisabled: boolean;
}

export function AssetValue({ resolved: { root }, asset: { id, entry, links }, isDisabled }: Props) {
  const { data: files } = useAllFiles();
  const inherited = inheritedFolderOf(entry);
  // An edited path keeps the base that it runs from.
  const base = joinPath(links[0]?.base ?? root.bases[0] ?? '', inherited);
  const paths = useMemo(() => files?.map((file) => relativePath(base, file)) ?? [], [files, base]);
  // Text is stored while it is typed only where it cannot change the entry's id or place.
  const isLive = root.dialect.rules.holdsValues === true;

  async function set(path: KeyPath, value: Value | undefined) {
    const mergeKey =
      typeof value === 'string' ? JSON.stringify([root.path, id, ...path]) : undefined;
    const done = await changeFields(root.path, [id], () => ({ path, value }), mergeKey);
    if (done && !isLive) await followId(root.path, id, root.document.assets.indexOf(entry));
    return done;
  }
  const host: ValueHost = {
    isDisabled,
    isLive,
    set,
    renameKey: (path, key) =>
      changeAssets(`Edit ${id}`, root.path, { kind: 'rename-key', id, path, key }),
    suggestionsFor: (text) =>
      entry.files.some((file) => file.text === joinPath(inherited, text)) ? paths : undefined,
  };
  const field = fieldsOf(root.dialect, entry) && fieldCommand(root.path, [id]);
  return (
    <Section title="Value">
      <ValueEditor host={host} path={[]} value={entry.value} />
      {field && !isMap(entry.value) && !isDisabled && (
        <div className="row">
          <CommandButton variant="quiet" command={{ ...field, icon: Plus, label: 'Add a field' }} />
        </div>
      )}
    </Section>
  );
}

/** What the entry's surroundings put before the paths in it. */
function inheritedFolderOf({ value, files: [file] }: AssetEntry): string {
  const [written] = textsIn(value)
    .filter((text) => `/${file?.text ?? ''}`.endsWith(`/${text}`))
    .sort((a, b) => b.length - a.length);
  return file && written ? file.text.slice(0, -written.length).replace(/\/$/, '') : '';
}

function textsIn(value: Value): string[] {
  if (isMap(value) || Array.isArray(value)) return [...value.values()].flatMap(textsIn);
  return typeof value === 'string' ? [value] : [];
}

/** Keeps an asset selected when an edit to its value has given it another id. */
async function followId(path: string, id: string, index: number): Promise<void> {
  const pack = await loadPack(session().project, path).catch(() => undefined);
  const assets = pack?.document.assets ?? [];
  const isSelected = usePackView.getState().selection[0] === assetRowId(id);
  const successor = assets.some((asset) => asset.id === id) ? undefined : assets[index];
  if (isSelected && successor) followRename([assetRowId(successor.id)]);
}
