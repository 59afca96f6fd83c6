import { CornerDownRight } from 'lucide-react';
import { useMemo } from 'react';
import { count } from '../../../../core/base/wording';
import { printJson } from '../../../../core/formats/json/print';
import { usesOf } from '../../../../core/packs/operations/asset-uses';
import { editBlocker } from '../../../../core/packs/pack';
import {
  type Declaration,
  filesOf,
  type ResolvedAsset,
  type ResolvedPack,
} from '../../../../core/packs/resolve/resolved';
import { FileDetails } from '../../../parts/inspector/FileDetails';
import { resolvePacksAbove } from '../../../parts/packs/queries';
import { openIn } from '../../../session/navigation';
import { SHORT_CACHE, useProjectQuery } from '../../../session/queries';
import { Button } from '../../../ui/Button';
import { Section } from '../../../ui/Section';
import { TextField } from '../../../ui/TextField';
import { override, rename } from '../actions/assets';
import { AssetPreview } from '../options/AssetPreview';
import { LoaderOptions } from '../options/LoaderOptions';
import { isOwnAsset } from '../tree/asset-rows';
import { selectAssets } from '../view-state';
import { AssetValue } from './AssetValue';
import { DeclaredNeeds, TargetLink } from './DeclaredNeeds';
import { RowProblems } from './RowProblems';

const HIDDEN_VALUE_LENGTH = 200;

interface AssetProps {
  readonly resolved: ResolvedPack;
  readonly asset: ResolvedAsset;
}

export function AssetInspector({ resolved, asset }: AssetProps) {
  const { path } = resolved.root;
  const contents = asset.links[0]?.contents;
  const [file] = contents ? [] : filesOf(asset);
  const assets = useMemo(() => [asset], [asset]);
  const { overrides, needs } = useUses(resolved, asset);
  const isOwn = isOwnAsset(resolved, asset);
  const isBlocked = editBlocker(resolved.root) !== undefined;
  return (
    <>
      <RowProblems resolved={resolved} file={asset.pack.path} span={asset.entry.span} />
      {contents ? (
        <p className="note">A folder, with {count(contents.length, 'file')} in it.</p>
      ) : (
        <AssetPreview asset={asset} />
      )}
      <Section title="Asset">
        <TextField
          label="Id"
          value={asset.id}
          isDisabled={!isOwn || isBlocked}
          onCommit={(id) => id !== '' && rename(path, new Map([[asset.id, id]]))}
        />
        {!isOwn && (
          <div className="row">
            <p className="grow muted">
              From <DeclarationLink declaration={asset} />
            </p>
            <Button
              icon={CornerDownRight}
              isDisabled={isBlocked}
              onPress={() => void override(path, [asset.id])}
            >
              Override here
            </Button>
          </div>
        )}
      </Section>
      <LoaderOptions assets={assets} isDisabled={!isOwn || isBlocked} />
      <AssetValue resolved={resolved} asset={asset} isDisabled={!isOwn || isBlocked} />
      <Declarations title="Overrides" declarations={asset.hides} />
      <Declarations title="Overridden in" declarations={overrides} />
      <DeclaredNeeds resolved={resolved} asset={asset} />
      {needs.length > 0 && (
        <Section title="Needed by">
          {needs.map(({ pack, owner }, at) => (
            <div key={at} className="row">
              <TargetLink
                target={owner}
                within={
                  resolved.packs.some((each) => each.path === pack.path) ? undefined : pack.path
                }
              />
            </div>
          ))}
        </Section>
      )}
      {file !== undefined && <FileDetails path={file} />}
    </>
  );
}

function DeclarationLink({ declaration: { pack, entry } }: { declaration: Declaration }) {
  function show() {
    openIn('packs', pack.path);
    selectAssets([entry.id]);
  }
  return (
    <Button variant="link" onPress={show}>
      {pack.path}
    </Button>
  );
}

function Declarations({
  title,
  declarations,
}: {
  title: string;
  declarations: readonly Declaration[];
}) {
  if (declarations.length === 0) return null;
  return (
    <Section title={title}>
      {declarations.map((declaration) => (
        <div key={declaration.pack.path}>
          <DeclarationLink declaration={declaration} />
          <p className="mono muted hidden-value">
            {printJson(declaration.entry.value).slice(0, HIDDEN_VALUE_LENGTH)}
          </p>
        </div>
      ))}
    </Section>
  );
}

/** What overrides the asset and what needs it, here and in the packs that load its own. */
function useUses(resolved: ResolvedPack, asset: ResolvedAsset) {
  const { path } = asset.pack;
  const { data: above } = useProjectQuery(
    ['packs-above', path],
    (project, signal) => resolvePacksAbove(project, path, signal),
    SHORT_CACHE,
  );
  return useMemo(() => usesOf([resolved, ...(above ?? [])], asset), [resolved, above, asset]);
}
