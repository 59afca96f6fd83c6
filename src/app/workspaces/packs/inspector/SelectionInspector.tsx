import { useMemo } from 'react';
import { count, formatSize } from '../../../../core/base/wording';
import { isMap, type Value } from '../../../../core/formats/json/value';
import type { AssetEntry } from '../../../../core/packs/document';
import { fieldsOf, sharedValue } from '../../../../core/packs/operations/set-fields';
import { editBlocker } from '../../../../core/packs/pack';
import type { ResolvedAsset, ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { CommandButton } from '../../../ui/Menu';
import { Section } from '../../../ui/Section';
import { changeFields } from '../actions/change-pack';
import { selectionCommands } from '../actions/selection-commands';
import { LoaderOptions, useSharedOptions } from '../options/LoaderOptions';
import type { ShownPack } from '../tree/pack-rows';
import { assetRowsIn, type PackRow } from '../tree/row';
import { AssetIcon } from '../tree/RowContent';
import { ValueEditor, type ValueHost } from './ValueEditor';

const PICTURES_SHOWN = 10;

/** Several assets, or a group. An edit goes to all of them that are the pack's own. */
export function SelectionInspector({
  shown: { resolved, measures },
  rows,
}: {
  shown: ShownPack;
  rows: readonly PackRow[];
}) {
  const { all, own, commands } = useMemo(() => {
    const assetRows = assetRowsIn(rows);
    return {
      all: assetRows.map(({ asset }) => asset),
      own: assetRows.flatMap(({ asset, isOwn }) => (isOwn ? asset : [])),
      commands: editBlocker(resolved.root) ? undefined : selectionCommands(resolved, rows),
    };
  }, [resolved, rows]);
  const { override, dependency, group, rename } = commands ?? {};
  const bytes = rows.length === 1 ? (measures?.get(rows[0]?.id ?? '')?.bytes ?? 0) : 0;
  const actions = [group, rename, dependency].filter((command) => command !== undefined);
  return (
    <>
      <Section
        title={`${count(all.length, 'asset')} selected`}
        action={bytes > 0 && <span className="muted">{formatSize(bytes)}</span>}
      >
        <div className="selection-pictures">
          {all.slice(0, PICTURES_SHOWN).map((asset) => (
            <AssetIcon key={asset.id} asset={asset} size={50} />
          ))}
        </div>
        {override && (
          <div className="row">
            <p className="grow muted">
              {(all.length - own.length).toLocaleString('en')} inherited, and not edited here.
            </p>
            <CommandButton command={override} />
          </div>
        )}
        <div className="row wraps">
          {actions.map((command) => (
            <CommandButton key={command.label} command={command} />
          ))}
        </div>
      </Section>
      <LoaderOptions assets={own} isDisabled={!commands} />
      <SharedFields resolved={resolved} assets={own} isDisabled={!commands} />
    </>
  );
}

interface FieldsProps {
  readonly resolved: ResolvedPack;
  readonly assets: readonly ResolvedAsset[];
  readonly isDisabled: boolean;
}

/** The fields of the assets that can hold any or, if all are plain values, those. */
function SharedFields({ resolved: { root }, assets, isDisabled }: FieldsProps) {
  const options = useSharedOptions(assets);
  const { ids, value } = useMemo(() => {
    const { dialect } = root;
    const entries = assets.map(({ entry }) => entry);
    const holders = entries.filter((entry) => fieldsOf(dialect, entry));
    const edited =
      holders.length > 0 || entries.some(({ files }) => files.length > 0) ? holders : entries;
    const isOption = (key: string) =>
      options.some(({ option: { path } }) => path.length === 1 && path[0] === key);
    /** Without its id, its files and what has a control of its own. */
    const editablePart = (entry: AssetEntry): Value => {
      const [fields, extras] = [fieldsOf(dialect, entry), dialect.extrasOf(entry)];
      if (!fields || !isMap(extras)) return entry.value;
      return new Map([...fields].filter(([key]) => extras.has(key) && !isOption(key)));
    };
    return { ids: edited.map(({ id }) => id), value: sharedValue(edited.map(editablePart)) };
  }, [root, assets, options]);
  if (value === undefined) return null;
  const host: ValueHost = {
    isDisabled,
    isLive: false,
    set: (path, next) => changeFields(root.path, ids, () => ({ path, value: next })),
  };
  return (
    <Section title={isMap(value) ? 'Fields' : 'Value'}>
      <ValueEditor host={host} path={[]} value={value} />
      {ids.length < assets.length && (
        <p className="muted">
          Left out, for want of room for a field: {count(assets.length - ids.length, 'plain value')}
          .
        </p>
      )}
    </Section>
  );
}
