import { Images, PanelLeft, Plus } from 'lucide-react';
import { useEffect } from 'react';
import { folderOf, joinPath, nameOf, resolvePath } from '../../../core/files/path';
import { emptySet } from '../../../core/materials/generate/texture-sets';
import { OUTSIDE_TEMPLATE, setTicked, useChoices } from '../../parts/materials/choices';
import { type Generation, useGeneration } from '../../parts/materials/generation';
import { ProblemList } from '../../parts/materials/ProblemList';
import { chooseGame, gameOf, GAMES } from '../../parts/materials/set-templates';
import { useCommands } from '../../session/commands';
import { openFile } from '../../session/navigation';
import { choiceCommand } from '../../ui/choice-command';
import { Empty } from '../../ui/Empty';
import { Loaded } from '../../ui/Loaded';
import { CommandButton, CommandIconButton } from '../../ui/Menu';
import { ask } from '../../ui/prompts';
import { Segmented } from '../../ui/Segmented';
import { CellEditor } from './CellEditor';
import { GamePathField } from './GamePathField';
import { LooseImages } from './LooseImages';
import { OutputPane } from './OutputPane';
import { useRows } from './rows';
import { SetActions } from './SetActions';
import { SetTable } from './SetTable';
import { Summary } from './Summary';
import './generator.css';

/** Texture sets in, materials out. */
export function Generator() {
  return (
    <Loaded query={useGeneration()}>{(generation) => <Sets generation={generation} />}</Loaded>
  );
}

function Sets({ generation }: { generation: Generation }) {
  const { selection, options, showsFiles, openCell } = useChoices();
  const { rows, isSettled } = useRows(generation);
  const { forAll, loose, problems } = generation;
  const shown = rows.find(({ id }) => id === selection.at(-1)) ?? rows[0];
  const selected = rows.filter((row) => row === shown || selection.includes(row.id));
  const strays = loose.get(undefined) ?? [];

  const add = {
    label: 'Add a set by name…',
    icon: Plus,
    run: () => addSet(shown?.material.set.folder ?? folderOf(strays[0] ?? '')),
  };
  const toggleFiles = {
    label: `${showsFiles ? 'Hide' : 'Show'} the material files`,
    icon: PanelLeft,
    run: () => useChoices.setState({ showsFiles: !showsFiles }),
  };
  const games = {
    label: 'Game',
    options: GAMES.map((id) => ({ id, label: id })),
    value: gameOf(forAll),
    onChange: (game: string) => void chooseGame(game, forAll.name),
  };
  // Without sets, the project's materials and templates are all that there is to show.
  const isEmpty = !shown;
  useEffect(() => {
    if (isEmpty) useChoices.setState({ showsFiles: true });
  }, [isEmpty]);
  useCommands([add, toggleFiles, choiceCommand('Choose the game', games)]);

  if (!shown) {
    return (
      <Empty icon={Images} title="No texture sets yet" actions={<CommandButton command={add} />}>
        {strays.length > 0
          ? 'The names of the images here do not say which map each is. Add a set, then drag them into its cells.'
          : 'Drop textures, a PBR export, its zip or a glTF model here. Images that share a name before their suffix, such as crate_co and crate_nohq, make a set.'}
      </Empty>
    );
  }
  const { set, prefix } = shown.material;
  return (
    <div className="generator">
      <section className="fill sets" aria-label="Sets">
        <div className="options-bar" role="group" aria-label="Options">
          <CommandIconButton command={toggleFiles} />
          <Segmented {...games} />
          <GamePathField folder={set.folder} prefix={prefix} />
        </div>
        {/* The game path field has its own words for an assumed prefix. */}
        <ProblemList
          label="Template problems"
          problems={problems.filter(({ code }) => code !== 'assumed-prefix')}
          onOpen={options.template === OUTSIDE_TEMPLATE ? undefined : (one) => void openFile(one)}
        />
        <SetTable {...{ rows, shown, add }} game={games.value} />
        {openCell !== undefined && <CellEditor row={shown} cell={openCell} />}
        <LooseImages row={shown} own={loose.get(set.id) ?? []} strays={strays} />
        <Summary />
      </section>
      <OutputPane row={shown} selected={selected} forAll={forAll} />
      <SetActions {...{ rows, shown, selected, isSettled }} />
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
    hint: 'Any image can then go into its cells. A map that it lacks gets a neutral default.',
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
