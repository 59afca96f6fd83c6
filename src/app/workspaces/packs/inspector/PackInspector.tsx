import { count } from '../../../../core/base/wording';
import { editSettings } from '../../../../core/context/edit-settings';
import type { Root } from '../../../../core/context/roots';
import { describeFolder } from '../../../../core/files/path';
import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { declareRoots } from '../../../../core/project/declare-roots';
import { FileDetails } from '../../../parts/inspector/FileDetails';
import { folderQuestion } from '../../../parts/questions';
import { edit } from '../../../session/edit';
import { Button } from '../../../ui/Button';
import { Empty } from '../../../ui/Empty';
import { ask } from '../../../ui/prompts';
import { Section } from '../../../ui/Section';
import { assetIdOf, findAsset } from '../tree/asset-rows';
import { findLinkRows } from '../tree/link-rows';
import { usePackView } from '../view-state';
import { AssetInspector } from './AssetInspector';
import { LinkInspector } from './LinkInspector';

/** The selected row's details, or the pack's own. */
export function PackInspector({ resolved }: { resolved: ResolvedPack }) {
  const selection = usePackView((view) => view.selection);
  if (selection.length > 1) {
    return (
      <Empty title={`${count(selection.length, 'row')} selected`}>
        Drag them, or right-click to see what can be done.
      </Empty>
    );
  }
  const id = assetIdOf(selection[0]);
  const asset = id === undefined ? undefined : findAsset(resolved, id);
  const [link] = id === undefined && selection.length > 0 ? findLinkRows(resolved, selection) : [];
  return (
    <div className="scroll" key={selection[0]}>
      {asset ? (
        <AssetInspector resolved={resolved} asset={asset} />
      ) : link ? (
        <LinkInspector resolved={resolved} row={link} />
      ) : (
        <PackFacts resolved={resolved} />
      )}
    </div>
  );
}

function PackFacts({ resolved: { root, assets, packs } }: { resolved: ResolvedPack }) {
  return (
    <>
      <Section title="Pack">
        <dl className="facts">
          <dt>Format</dt>
          <dd>{root.dialect.label}</dd>
          <dt>Assets</dt>
          <dd>
            {assets.size.toLocaleString('en')}
            {packs.length > 1 && `, from ${count(packs.length, 'pack')}`}
          </dd>
          <dt>{root.dialect.rules.rootName ?? 'Paths from'}</dt>
          <dd>{root.bases.map(describeFolder).join(', then ')}</dd>
        </dl>
        {root.webRoot && <WebRootSource root={root.webRoot} />}
      </Section>
      <FileDetails path={root.path} />
      <p className="note">
        Select a row to edit it, or right-click it for more. Drop files on the tree to add them.
      </p>
    </>
  );
}

const STANDINGS = { declared: 'Declared', inferred: 'Inferred', assumed: 'Assumed' };

/** Where the web root came from, and the way to choose another. */
function WebRootSource({ root }: { root: Root }) {
  return (
    <p className="muted">
      {`${STANDINGS[root.standing]}: ${root.evidence}. `}
      <Button
        variant="link"
        aria-label="Change the web root"
        onPress={() => void askForWebRoot(root)}
      >
        Change…
      </Button>
    </p>
  );
}

async function askForWebRoot({ manifest = '', folder, standing }: Root): Promise<void> {
  const current = standing === 'declared' ? folder || '.' : '';
  const [answer] = await ask({
    title: 'Web root',
    action: 'Set',
    hint: 'The folder that this manifest’s URLs run from. Leave it empty to have it found.',
    questions: [{ ...(await folderQuestion(current)), optional: true }],
  });
  if (answer === undefined || answer === current) return;
  await edit('Set the web root', (project) => {
    if (answer !== '') return declareRoots(project, [{ manifest, folder: answer, value: '' }]);
    const { [manifest]: own, ...webRoots } = project.settings.webRoots ?? {};
    return editSettings(project, own === undefined ? { webRoot: undefined } : { webRoots });
  });
}
