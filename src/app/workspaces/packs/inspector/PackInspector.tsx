import { useMemo } from 'react';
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
import { ask } from '../../../ui/prompts';
import { Section } from '../../../ui/Section';
import { assetIdOf, findAsset } from '../tree/asset-rows';
import { findLinkRows } from '../tree/link-rows';
import type { ShownPack } from '../tree/pack-rows';
import { rowsWithIds } from '../tree/row';
import { usePackView } from '../view-state';
import { AssetInspector } from './AssetInspector';
import { LinkInspector } from './LinkInspector';
import { SelectionInspector } from './SelectionInspector';

/** The selected rows' details, or the pack's own. */
export function PackInspector({ resolved, shown }: { resolved: ResolvedPack; shown?: ShownPack }) {
  const { selection, formerly, visit } = usePackView();
  const only = useMemo(
    () => findOnly(resolved, selection) ?? findOnly(resolved, formerly),
    [resolved, selection, formerly],
  );
  const tree = only ? undefined : shown?.rows;
  const rows = useMemo(
    () =>
      [selection, formerly]
        .map((ids) => (tree && ids.length > 0 ? rowsWithIds(tree, ids) : []))
        .find((found) => found.some(({ kind }) => kind === 'asset' || kind === 'group')),
    [tree, selection, formerly],
  );
  return (
    <div className="scroll" key={visit}>
      {only && 'entry' in only ? (
        <AssetInspector resolved={resolved} asset={only} />
      ) : only ? (
        <LinkInspector resolved={resolved} row={only} />
      ) : shown && rows ? (
        <SelectionInspector shown={shown} rows={rows} />
      ) : (
        <PackFacts resolved={resolved} />
      )}
    </div>
  );
}

/** The asset or the link, if just one is selected. */
function findOnly(resolved: ResolvedPack, selection: readonly string[]) {
  if (selection.length !== 1) return undefined;
  const id = assetIdOf(selection[0]);
  return id === undefined ? findLinkRows(resolved, selection)[0] : findAsset(resolved, id);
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
