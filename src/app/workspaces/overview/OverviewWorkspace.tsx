import { FolderOpen } from 'lucide-react';
import { count, formatSize } from '../../../core/base/wording';
import type { SizedFile } from '../../../core/project/overview/sizes';
import { totalSize } from '../../../core/project/unused';
import { useFileSizes } from '../../parts/sizes/file-sizes';
import { SizeMap, type SizeView } from '../../parts/sizes/SizeMap';
import { useOfferedCommand } from '../../session/commands';
import { goToFile, goToFolder } from '../../session/navigation';
import { createForProject, useProject, useSession } from '../../session/store';
import { Button } from '../../ui/Button';
import { Empty } from '../../ui/Empty';
import { ErrorBoundary, Failure } from '../../ui/Loaded';
import { CommandButton } from '../../ui/Menu';
import { PathEnd } from '../../ui/PathEnd';
import { Progress } from '../../ui/Progress';
import { Health } from './Health';
import { NextSteps } from './NextSteps';
import { useFindings, useOutline } from './outline';
import { PartList } from './PartList';
import './overview.css';

/** Outside the component, so that the map is as it was left after a look at a file. */
const useMapView = createForProject<SizeView>(() => ({ folder: '' }));

export function OverviewWorkspace() {
  const { name } = useProject();
  const { data: outline, error } = useOutline();
  const { query: sizes, measured } = useFileSizes();
  const found = useFindings(outline?.kind);
  if (error) return <Failure error={error} />;

  const facts = outline && [...outline.facts, sizes.data && formatSize(totalSize(sizes.data))];
  return (
    <div className="overview fill">
      <header className="row">
        <h2>
          <PathEnd>{name}</PathEnd>
        </h2>
        <p className="grow ellipsis muted">
          {facts?.filter(Boolean).join(' · ') ?? 'Listing the files…'}
        </p>
        {outline && <PrimaryButton isMod={['mod', 'mission'].includes(outline.kind)} />}
      </header>
      <Health unused={found.unused} />
      <div className="overview-columns">
        <div className="fill side">
          {outline && <NextSteps outline={outline} found={found} />}
          {outline && <PartList outline={outline} files={sizes.data} packFiles={found.packs} />}
        </div>
        <section className="fill overview-sizes" aria-label="Where the bytes are">
          <h3>Where the bytes are</h3>
          <ErrorBoundary>
            {sizes.isSuccess ? (
              <ProjectMap files={sizes.data} unused={found.unusedPaths} />
            ) : sizes.error ? (
              <Failure error={sizes.error} />
            ) : (
              <div className="fill loading">
                <Empty
                  actions={
                    <Progress label="Measuring" done={measured} total={outline?.files ?? 0} />
                  }
                >
                  Measuring {outline ? count(outline.files, 'file') : 'the files'}…
                </Empty>
              </div>
            )}
          </ErrorBoundary>
        </section>
      </div>
    </div>
  );
}

function PrimaryButton({ isMod }: { isMod: boolean }) {
  const [build, exportZip] = [
    useOfferedCommand('project.build'),
    useOfferedCommand('project.export'),
  ];
  // Save is the primary button while there is something to save.
  const hasChanges = useSession(({ pending }) => pending.length > 0);
  const command =
    (isMod && !build?.isDisabled ? build : undefined) ??
    (exportZip && { ...exportZip, label: 'Export a zip…' });
  return (
    command && <CommandButton command={command} variant={hasChanges ? undefined : 'primary'} />
  );
}

interface MapProps {
  readonly files: readonly SizedFile[];
  readonly unused: ReadonlySet<string> | undefined;
}

function ProjectMap({ files, unused }: MapProps) {
  const { name } = useProject();
  const view = useMapView();
  return (
    <SizeMap
      rootName={name}
      {...{ files, unused, view }}
      onViewChange={({ folder, only }) => useMapView.setState({ folder, only })}
      onFile={goToFile}
      onRest={goToFolder}
      action={
        <Button variant="quiet" icon={FolderOpen} onPress={() => goToFolder(view.folder)}>
          Show in Files
        </Button>
      }
    />
  );
}
