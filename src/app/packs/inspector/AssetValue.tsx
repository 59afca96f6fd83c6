import { useMemo } from 'react';
import { relativePath } from '../../../core/files/path';
import type { KeyPath } from '../../../core/formats/json/value';
import type { ResolvedAsset, ResolvedPack } from '../../../core/packs/resolve/resolved';
import { useAllFiles } from '../../session/queries';
import { Section } from '../../ui/Section';
import { changeAssets } from '../actions/change-pack';
import { type ValueHost, ValueEditor } from './ValueEditor';

interface Props {
  readonly resolved: ResolvedPack;
  readonly asset: ResolvedAsset;
  readonly isDisabled: boolean;
}

export function AssetValue({ resolved: { root }, asset: { id, entry, links }, isDisabled }: Props) {
  const { data: files } = useAllFiles();
  // An edited path keeps the base that it runs from.
  const base = links[0]?.base ?? root.bases[0] ?? '';
  const paths = useMemo(() => files?.map((file) => relativePath(base, file)) ?? [], [files, base]);
  const mergeKey = (path: KeyPath) => JSON.stringify([root.path, id, ...path]);
  const host: ValueHost = {
    isDisabled,
    set: (path, value) =>
      changeAssets(
        `Edit ${id}`,
        root.path,
        { kind: 'set', id, path, value },
        typeof value === 'string' ? mergeKey(path) : undefined,
      ),
    renameKey: (path, key) =>
      changeAssets(`Edit ${id}`, root.path, { kind: 'rename-key', id, path, key }),
    suggestionsFor: (text) => (entry.files.some((file) => file.text === text) ? paths : undefined),
  };
  return (
    <Section title="Value">
      <ValueEditor host={host} path={[]} value={entry.value} />
    </Section>
  );
}
