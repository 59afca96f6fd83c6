import { type ReactNode, useState } from 'react';
import type { Bundle } from '../../../../core/bundle/bundle';
import { storeChoices, storedChoices } from '../../../../core/bundle/choices';
import type { Project } from '../../../../core/context/project';
import { SETTINGS_FILE } from '../../../../core/context/settings';
import type { BundleChoices } from '../../../../core/context/settings-schema';
import { resolvePath } from '../../../../core/files/path';
import { TaskDialog, useIsRunning } from '../../../parts/delivery/TaskDialog';
import { usePacks } from '../../../parts/packs/queries';
import { edit } from '../../../session/edit';
import { useNavigation } from '../../../session/navigation';
import { latestResult } from '../../../session/queries';
import { useProject, useSession } from '../../../session/store';
import { Button } from '../../../ui/Button';
import { Checkbox } from '../../../ui/Checkbox';
import { Select } from '../../../ui/Select';
import { EXPORT_TASK } from '../write-export';
import { BundleView } from './BundleView';
import { ChoicesForm } from './ChoicesForm';
import { downloadAsZip, writeToFolder } from './deliver';
import { useBundle } from './use-bundle';
import './bundle.css';

/** No pack has this path. */
const WHOLE_PROJECT = '.';
const FIRST_CHOICES: BundleChoices = { out: 'bundle', atlas: ['**'], webp: true, hash: true };

export function BundleDialog({ close, kinds }: { close: () => void; kinds: ReactNode }) {
  const project = useProject();
  const sources = sourcesIn(project, usePacks().data);
  const open = useNavigation.getState().open.packs;
  const [picked, setPicked] = useState<string>();
  const source = picked ?? sources?.find((each) => each === open) ?? sources?.[0];
  const path = source === WHOLE_PROJECT ? '' : source;
  const [stored] = useState(project);
  const [edited, setEdited] = useState<Readonly<Record<string, BundleChoices>>>({});
  const choices = edited[path ?? ''] ?? storedChoices(stored, path ?? '')?.choices ?? FIRST_CHOICES;
  const { query, progress, isCurrent } = useBundle(path, choices);
  const [keeps, setKeeps] = useState(true);
  const isRunning = useIsRunning(EXPORT_TASK);
  const isOnDisk = useSession((state) => state.source.folder !== undefined);
  const out = isOnDisk ? resolvePath('', choices.out ?? '') : undefined;
  const isDisabled = !isCurrent || !query.data?.bundle || isRunning;

  async function finish(deliver: (bundle: Bundle) => Promise<boolean>) {
    const bundle = (await latestResult(query))?.bundle;
    if (!bundle || path === undefined || !(await deliver(bundle))) return;
    close();
    if (keeps)
      await edit('Keep the choices of a bundle', (fresh) => storeChoices(fresh, path, choices));
  }
  return (
    <TaskDialog
      title="Export"
      task={EXPORT_TASK}
      close={close}
      actions={
        <>
          <Button
            variant={out ? undefined : 'primary'}
            isDisabled={isDisabled}
            onPress={() => void finish(downloadAsZip)}
          >
            Download as a zip
          </Button>
          {out && (
            <Button
              variant="primary"
              isDisabled={isDisabled}
              onPress={() => void finish((bundle) => writeToFolder(bundle, out))}
            >
              Write to {out}/
            </Button>
          )}
        </>
      }
    >
      <div className="bundle">
        <div className="bundle-choices stack">
          {kinds}
          <Select
            label="What to bundle"
            options={(sources ?? []).map((id) => ({
              id,
              label: id === WHOLE_PROJECT ? 'Every file in the project' : id,
            }))}
            value={source}
            onChange={setPicked}
          />
          <ChoicesForm
            key={source}
            choices={choices}
            isPixi={(choices.as ?? query.data?.bundle?.dialect.name) === 'pixi'}
            onChange={(change) => setEdited({ ...edited, [path ?? '']: { ...choices, ...change } })}
          />
          <Checkbox
            label={`Keep these in ${SETTINGS_FILE}`}
            isSelected={keeps}
            onChange={setKeeps}
          />
        </div>
        <BundleView {...{ query, isCurrent, progress }} webp={choices.webp} onLeave={close} />
      </div>
    </TaskDialog>
  );
}

/** What has stored choices, the packs, and the whole project. */
function sourcesIn({ settings }: Project, packs: readonly string[] | undefined) {
  const stored = Object.keys(settings.bundles ?? {});
  const paths = stored.map((key) => (resolvePath('', key) ?? key) || WHOLE_PROJECT);
  return packs && [...new Set([...paths, ...packs, WHOLE_PROJECT])];
}
