import { Images, Plus } from 'lucide-react';
import { useMemo } from 'react';
import { folderOf, joinPath, nameOf, resolvePath } from '../../../core/files/path';
import { emptySet } from '../../../core/materials/generate/texture-sets';
import { isTemplateFile } from '../../../core/materials/templates/load';
import { OUTSIDE_TEMPLATE, setTicked, useChoices } from '../../parts/materials/choices';
import { ProblemList } from '../../parts/materials/ProblemList';
import { useCommands } from '../../session/commands';
import { openFile } from '../../session/navigation';
import { useAllFiles } from '../../session/queries';
import { session } from '../../session/store';
import { Empty } from '../../ui/Empty';
import { Loaded } from '../../ui/Loaded';
import { CommandButton } from '../../ui/Menu';
import { ask } from '../../ui/prompts';
import { generate, isTicked, useGeneration, useOptions } from './generation';
import { OptionsBar } from './OptionsBar';
import { OutputPane } from './OutputPane';
import { SetActions } from './SetActions';
import { SetTable } from './SetTable';
import './generator.css';

/** Texture sets in, materials out. */
export function Generator() {
  return <Loaded query={useAllFiles()}>{(files) => <GeneratorFor files={files} />}</Loaded>;
}

function GeneratorFor({ files }: { files: readonly string[] }) {
  const templateFiles = useMemo(() => files.filter(isTemplateFile), [files]);
  const options = useOptions(templateFiles);
  const query = useGeneration(options);
  const { named, selection, ticks } = useChoices();
  const { materials = [], template, problems = [] } = query.data ?? {};
  const shown = materials.find(({ set }) => set.id === selection.at(-1)) ?? materials[0];
  const ticked = useMemo(
    () => query.data?.materials.filter((one) => isTicked(one, query.data.template, ticks)) ?? [],
    [query.data, ticks],
  );
  // The game path field has its own words for an assumed prefix.
  const notes = [
    ...(template?.problems ?? []),
    ...problems.filter(({ code }) => code !== 'assumed-prefix'),
  ];

  /** Generates the ticked materials afresh, since those on screen may be a keystroke behind. */
  async function latestTicked() {
    // Not a refetch, which gives the old result if a change on disk cancels it.
    const latest = await generate(session().project, options, named);
    return latest.materials.filter((material) => isTicked(material, latest.template, ticks));
  }

  const add = {
    label: 'Add a set by name…',
    icon: Plus,
    run: () => addSet(shown?.set.folder ?? ''),
  };
  useCommands([add]);

  return (
    <div className={shown && !query.isError ? 'halves' : 'fill'}>
      <section className="fill" aria-label="Sets">
        <OptionsBar {...{ options, templateFiles, template, shown }} />
        <ProblemList
          label="Template problems"
          problems={notes}
          onOpen={
            options.template === OUTSIDE_TEMPLATE ? undefined : (problem) => void openFile(problem)
          }
        />
        <Loaded query={query}>
          {(generation) =>
            shown ? (
              <>
                <SetTable {...generation} shown={shown} />
                <SetActions {...{ ticked, latestTicked, add }} />
              </>
            ) : (
              <Empty
                icon={Images}
                title="No texture sets yet"
                actions={<CommandButton command={add} />}
              >
                Drop textures or a PBR export here. Images that share a name before their suffix,
                such as crate_co, crate_nohq and crate_smdi, make a set.
              </Empty>
            )
          }
        </Loaded>
      </section>
      {shown && !query.isError && <OutputPane material={shown} />}
    </div>
  );
}

/** Asks for the name of a set that has no images yet, then lists, ticks and selects it. */
async function addSet(folder: string): Promise<void> {
  const check = (answer: string) => {
    if (/[<>:"|?*]/.test(answer)) return 'A name cannot hold any of < > : " | ? *';
    return pathOf(answer) ? undefined : 'Give a name inside the project.';
  };
  const [typed = ''] = await ask({
    title: 'Add a set by name',
    action: 'Add',
    hint: 'Its material gets neutral defaults. To name its textures before they exist, untick Ensure files exist.',
    questions: [{ label: 'Folder and name', initial: joinPath(folder, 'new_set'), check }],
  });
  const path = pathOf(typed);
  if (!path) return;
  const set = emptySet(folderOf(path), nameOf(path));
  useChoices.setState(({ named }) => ({
    named: [...named.filter(({ id }) => id !== set.id), set],
    selection: [set.id],
  }));
  setTicked([set.id], true);
}

function pathOf(answer: string): string | undefined {
  return resolvePath('', answer.trim().replace(/\.rvmat$/i, ''));
}
