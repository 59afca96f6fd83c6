import { Plus, X } from 'lucide-react';
import { nameOf } from '../../../../core/files/path';
import { editBlocker } from '../../../../core/packs/pack';
import type { ResolvedAsset, ResolvedPack, Target } from '../../../../core/packs/resolve/resolved';
import { Thumbnail } from '../../../parts/preview/Thumbnail';
import { openFile, openIn } from '../../../session/navigation';
import { Button, IconButton } from '../../../ui/Button';
import { CommandIconButton } from '../../../ui/Menu';
import { Section } from '../../../ui/Section';
import { addCommands } from '../actions/add-commands';
import { removeRows } from '../actions/links';
import { linkRowId, needsListOf } from '../tree/link-rows';
import { AssetIcon } from '../tree/RowContent';
import { selectAssets } from '../view-state';

/** The dependencies that packs declare for an asset. */
export function DeclaredNeeds({
  resolved,
  asset,
}: {
  resolved: ResolvedPack;
  asset: ResolvedAsset;
}) {
  const { root } = resolved;
  const canEdit = root.dialect.editLinks !== undefined && !editBlocker(root);
  const needs = resolved.dependencies
    .filter(({ owner }) => owner.asset === asset)
    .flatMap(({ pack, owner, needs: targets }) =>
      targets.map((target) => ({ target, pack, owner })),
    );
  if (needs.length === 0 && !canEdit) return null;

  const add = { ...addCommands(resolved, { owner: asset.id }).dependency, icon: Plus };
  return (
    <Section title="Dependencies" action={canEdit && <CommandIconButton command={add} />}>
      {needs.length === 0 && <p className="muted">None declared.</p>}
      {needs.map(({ target, pack, owner }, at) => (
        <div key={at} className="row">
          <TargetLink target={target} />
          <span className="grow" />
          {pack === root && canEdit && (
            <IconButton
              icon={X}
              label={`Remove ${target.name.text}`}
              onPress={() =>
                void removeRows(root.path, [
                  linkRowId(needsListOf(owner.name.text), target.name.text),
                ])
              }
            />
          )}
        </div>
      ))}
    </Section>
  );
}

/** `within` is the pack that declares it, if the open one does not load that. */
export function TargetLink({
  target: { name, asset, link },
  within,
}: {
  target: Target;
  within?: string;
}) {
  const file = link?.path;
  function show() {
    if (!asset) return void openFile({ file: file ?? '' });
    if (within !== undefined) openIn('packs', within);
    selectAssets([within === undefined ? asset.id : name.text]);
  }
  if (!asset && file === undefined)
    return <span className="error ellipsis">{name.text} (not found)</span>;
  return (
    <>
      {asset ? <AssetIcon asset={asset} /> : <Thumbnail path={file ?? ''} />}
      <Button variant="link" onPress={show}>
        {name.text}
      </Button>
      {within !== undefined && <span className="ellipsis muted">in {nameOf(within)}</span>}
    </>
  );
}
