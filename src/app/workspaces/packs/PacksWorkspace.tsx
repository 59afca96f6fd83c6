import { Package } from 'lucide-react';
import { useEffect } from 'react';
import { segmentsOf } from '../../../core/files/path';
import { resolvePack } from '../../../core/packs/resolve/resolve-pack';
import { usePacks } from '../../parts/packs/queries';
import { useFileFacts } from '../../parts/preview/file-facts';
import { openIn, useNavigation } from '../../session/navigation';
import { useProjectQuery } from '../../session/queries';
import { Empty } from '../../ui/Empty';
import { Loaded } from '../../ui/Loaded';
import { CommandButton } from '../../ui/Menu';
import { Panes } from '../../ui/Panes';
import { newPackCommand, packFromFolderCommand } from './actions/pack-commands';
import { PackInspector } from './inspector/PackInspector';
import { PackList } from './PackList';
import { PackView } from './PackView';
import { useShownPack } from './tree/pack-rows';
import './packs.css';

export function PacksWorkspace() {
  const packs = usePacks();
  const path = useOpenPack(packs.data);
  const resolved = useResolvedPack(path);
  const shown = useShownPack(resolved.data);

  return (
    <Panes
      list={<Loaded query={packs}>{(paths) => <PackList packs={paths} open={path} />}</Loaded>}
      inspector={
        packs.data?.length !== 0 &&
        (resolved.data ? <PackInspector resolved={resolved.data} shown={shown} /> : <Empty />)
      }
    >
      {path === undefined ? (
        <Loaded query={packs}>{(paths) => paths.length === 0 && <NoPacks />}</Loaded>
      ) : (
        <PackView key={path} path={path} query={resolved} shown={shown} />
      )}
    </Panes>
  );
}

/** The pack that was asked for or, if there is none or it has gone, the one nearest the root. */
function useOpenPack(packs: readonly string[] | undefined): string | undefined {
  const path = useNavigation(({ open }) => open.packs);
  const facts = useFileFacts(path ?? '');
  const isGone =
    path === undefined || (facts.isError && !facts.isFetching && !packs?.includes(path));
  const [first] = packs?.toSorted((a, b) => segmentsOf(a).length - segmentsOf(b).length) ?? [];
  useEffect(() => {
    if (isGone && packs && first !== path) openIn('packs', first);
  }, [isGone, packs, first, path]);
  return path;
}

function useResolvedPack(path: string | undefined) {
  return useProjectQuery(
    ['resolved-pack', path],
    path === undefined ? undefined : (project, signal) => resolvePack(project, path, signal),
    { gcTime: 0 },
  );
}

function NoPacks() {
  return (
    <Empty
      icon={Package}
      title="This project has no packs yet"
      actions={
        <>
          <CommandButton variant="primary" command={packFromFolderCommand} />
          <CommandButton command={newPackCommand} />
        </>
      }
    >
      A pack gives your files ids, says what each needs, and exports as a zip with exactly those
      files.
    </Empty>
  );
}
