import { CopyPlus, FolderOpen, LayoutGrid, Pencil } from 'lucide-react';
import { useMemo } from 'react';
import { count } from '../../../core/base/wording';
import { BUILT_IN_TEMPLATES } from '../../../core/materials/templates/built-in';
import { isTemplateFile, type LoadedTemplate } from '../../../core/materials/templates/load';
import { setOptions, useChoices } from '../../parts/materials/choices';
import {
  chooseTemplate,
  chooseTemplateForAll,
  gameOf,
  labelOfTemplate,
} from '../../parts/materials/set-templates';
import { useCommands } from '../../session/commands';
import { openIn } from '../../session/navigation';
import { useAllFiles } from '../../session/queries';
import { Checkbox } from '../../ui/Checkbox';
import { choiceCommand } from '../../ui/choice-command';
import { CodeEditor } from '../../ui/editor';
import { CommandButton, CommandIconButton } from '../../ui/Menu';
import { Select } from '../../ui/Select';
import type { SetRow } from './rows';
import { chooseOutsideTemplate, copyTemplate } from './template-actions';

const SWITCHES = [
  {
    key: 'damage',
    label: 'Add damage variants',
    hint: 'Each set also gets NAME_damage.rvmat and NAME_destruct.rvmat.',
  },
  {
    key: 'ensureExists',
    label: 'Name only textures that exist',
    hint: 'A map that a set lacks gets a neutral value. Untick to name files that you will add later.',
  },
] as const;

/** The project's templates, then the game's built-in ones. */
export function useTemplateOptions(game: string | undefined) {
  const files = useAllFiles().data;
  return useMemo(() => {
    const builtIn = BUILT_IN_TEMPLATES.filter((template) => template.game === game);
    const names = [...(files ?? []).filter(isTemplateFile), ...builtIn.map(({ name }) => name)];
    return names.map((id) => ({ id, label: `${labelOfTemplate(id)} · ${id}` }));
  }, [files, game]);
}

/** What can be done with templates. The palette has it whichever tab is open. */
export function useTemplateCommands(
  { template, name }: SetRow,
  selected: readonly SetRow[],
  forAll: LoadedTemplate,
) {
  const { options } = useChoices();
  const offered = useTemplateOptions(gameOf(forAll));
  const isOffered = offered.some(({ id }) => id === template.name);
  const sets = selected.map(({ material }) => material.set);
  const picker = {
    label: `Template of ${selected.length > 1 ? count(selected.length, 'set') : name}`,
    options: isOffered ? offered : [{ id: template.name, label: template.name }, ...offered],
    value: template.name,
    onChange: (id: string) => void chooseTemplate(sets, id),
  };
  const forAllSets = {
    label: 'Use for all sets',
    icon: LayoutGrid,
    isDisabled: !isOffered,
    run: () => chooseTemplateForAll(template.name),
  };
  const editOrCopy =
    isOffered && isTemplateFile(template.name)
      ? { label: 'Edit the template', icon: Pencil, run: () => openIn('materials', template.name) }
      : {
          label: 'Copy the template into the project',
          icon: CopyPlus,
          run: () => copyTemplate(template, sets),
        };
  const fromFile = { label: 'Use a template file…', icon: FolderOpen, run: chooseOutsideTemplate };
  useCommands([
    choiceCommand('Choose a template', picker),
    forAllSets,
    fromFile,
    editOrCopy,
    ...SWITCHES.map(({ key, label }) => ({
      label: `${label}: turn ${options[key] ? 'off' : 'on'}`,
      run: () => setOptions({ [key]: !options[key] }),
    })),
  ]);
  return { picker, forAllSets, editOrCopy, fromFile };
}

type Props = { readonly row: SetRow } & ReturnType<typeof useTemplateCommands>;

export function TemplateTab({ row, picker, forAllSets, editOrCopy, fromFile }: Props) {
  const { options } = useChoices();
  return (
    <>
      <div className="template-options stack">
        <div className="row">
          <Select className="grow" {...picker} />
          <CommandButton command={forAllSets} />
          <CommandIconButton command={editOrCopy} />
          <CommandIconButton command={fromFile} />
        </div>
        {SWITCHES.map(({ key, label, hint }) => (
          <div key={key}>
            <Checkbox
              label={label}
              isSelected={options[key]}
              onChange={(isOn) => setOptions({ [key]: isOn })}
            />
            <p className="muted">{hint}</p>
          </div>
        ))}
      </div>
      <div className="fill">
        <CodeEditor path="shown.rvmat_template" label="Template text" text={row.template.text} />
      </div>
    </>
  );
}
