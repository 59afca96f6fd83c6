import { CornerDownRight } from 'lucide-react';
import { count } from '../../../../core/base/wording';
import { printJson } from '../../../../core/formats/json/print';
import { editBlocker } from '../../../../core/packs/pack';
import {
  type Declaration,
  filesOf,
  type ResolvedAsset,
  type ResolvedPack,
} from '../../../../core/packs/resolve/resolved';
import { FileDetails } from '../../../parts/inspector/FileDetails';
import { openIn } from '../../../session/navigation';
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

export interface AssetProps {
  readonly resolved: ResolvedPack;
  readonly asset: ResolvedAsset;
}

export function AssetInspector({ resolved, asset }: AssetProps) {
  const { path } = resolved.root;
  const contents = asset.links[0]?.contents;
  const [file] = contents ? [] : filesOf(asset);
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
      <LoaderOptions asset={asset} isDisabled={!isOwn || isBlocked} />
      <AssetValue resolved={resolved} asset={asset} isDisabled={!isOwn || isBlocked} />
      {asset.hides.length > 0 && (
        <Section title="Overrides">
          {asset.hides.map((hidden) => (
            <div key={hidden.pack.path}>
              <DeclarationLink declaration={hidden} />
              <p className="mono muted hidden-value">
                {printJson(hidden.entry.value).slice(0, HIDDEN_VALUE_LENGTH)}
              </p>
            </div>
          ))}
        </Section>
      )}
      <DeclaredNeeds resolved={resolved} asset={asset} />
      <NeededBy resolved={resolved} asset={asset} />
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

/** The assets and files that declare a dependency on an asset, by its id. */
function NeededBy({ resolved, asset }: { resolved: ResolvedPack; asset: ResolvedAsset }) {
  const owners = resolved.dependencies
    .filter(({ needs }) => needs.some((need) => need.asset === asset))
    .map(({ owner }) => owner);
  if (owners.length === 0) return null;
  return (
    <Section title="Needed by">
      {owners.map((owner, at) => (
        <div key={at} className="row">
          <TargetLink target={owner} />
        </div>
      ))}
    </Section>
  );
}
