import { CopyPlus, FolderOpen, Pencil } from 'lucide-react';
import type { PlannedMaterial } from '../../../core/materials/generate/plan';
import { BUILT_IN_TEMPLATES } from '../../../core/materials/templates/built-in';
import type { LoadedTemplate } from '../../../core/materials/templates/load';
import { type GeneratorOptions, OUTSIDE_TEMPLATE, setOptions } from '../../parts/materials/choices';
import { useCommands } from '../../session/commands';
import { openIn } from '../../session/navigation';
import { Checkbox } from '../../ui/Checkbox';
import { choiceCommand } from '../../ui/choice-command';
import { CommandIconButton } from '../../ui/Menu';
import { Select } from '../../ui/Select';
import { GamePathField } from './GamePathField';
import { chooseOutsideTemplate, copyTemplate } from './template-actions';

const SWITCHES = [
  { key: 'ensureExists', label: 'Ensure files exist' },
  { key: 'damage', label: 'DayZ damage variants' },
] as const;

interface Props {
  readonly options: GeneratorOptions;
  readonly templateFiles: readonly string[];
  readonly template: LoadedTemplate | undefined;
  readonly shown: PlannedMaterial | undefined;
}

export function OptionsBar({ options, templateFiles, template, shown }: Props) {
  const templates = [
    ...(options.outside
      ? [{ id: OUTSIDE_TEMPLATE, label: `${options.outside.name} (outside the project)` }]
      : []),
    ...templateFiles.map((path) => ({ id: path, label: path })),
    ...BUILT_IN_TEMPLATES.map(({ name, description }) => ({
      id: name,
      label: `${name} · ${description}`,
    })),
  ];
  const editOrCopy = templateFiles.includes(options.template)
    ? { label: 'Edit the template', icon: Pencil, run: () => openIn('materials', options.template) }
    : {
        label: 'Copy the template into the project',
        icon: CopyPlus,
        run: () => template && copyTemplate(template),
      };
  const fromFile = { label: 'Use a template file…', icon: FolderOpen, run: chooseOutsideTemplate };
  const picker = {
    label: 'Template',
    options: templates,
    value: options.template,
    onChange: (id: string) => setOptions({ template: id }),
  };
  useCommands([
    choiceCommand('Choose a template', picker),
    fromFile,
    editOrCopy,
    ...SWITCHES.map(({ key, label }) => ({
      label: `${label}: turn ${options[key] ? 'off' : 'on'}`,
      run: () => setOptions({ [key]: !options[key] }),
    })),
  ]);

  return (
    <div className="options-bar stack" role="group" aria-label="Options">
      <div className="row picker">
        <Select className="grow" {...picker} />
        <CommandIconButton command={fromFile} />
        <CommandIconButton command={editOrCopy} />
      </div>
      <div className="row switches">
        {SWITCHES.map(({ key, label }) => (
          <Checkbox
            key={key}
            label={label}
            isSelected={options[key]}
            onChange={(isOn) => setOptions({ [key]: isOn })}
          />
        ))}
      </div>
      {shown && <GamePathField folder={shown.set.folder} prefix={shown.prefix} />}
    </div>
  );
}
