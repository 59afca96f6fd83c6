import { CopyPlus, FolderOpen, Pencil } from 'lucide-react';
import { FileTrigger } from 'react-aria-components';
import type { PlannedMaterial } from '../../../core/materials/generate/plan';
import { BUILT_IN_TEMPLATES } from '../../../core/materials/templates/built-in';
import type { LoadedTemplate } from '../../../core/materials/templates/load';
import { useCommands } from '../../session/commands';
import { openIn } from '../../session/navigation';
import { IconButton } from '../../ui/Button';
import { Checkbox } from '../../ui/Checkbox';
import { CommandIconButton } from '../../ui/Menu';
import { attempt } from '../../ui/notices';
import { Select } from '../../ui/Select';
import { type GeneratorOptions, OUTSIDE_TEMPLATE, setOptions } from '../choices';
import { chooseOutsideTemplate, copyTemplate } from '../templates/actions';
import { GamePathField } from './GamePathField';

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
  useCommands([editOrCopy]);

  return (
    <div className="options-bar" role="group" aria-label="Options">
      <div className="stack">
        <div className="row picker">
          <Select
            className="grow"
            label="Template"
            options={templates}
            value={options.template}
            onChange={(id) => setOptions({ template: id })}
          />
          <FileTrigger
            onSelect={(files) => void attempt(() => files?.[0] && chooseOutsideTemplate(files[0]))}
          >
            <IconButton icon={FolderOpen} label="Use a template file" />
          </FileTrigger>
          <CommandIconButton command={editOrCopy} />
        </div>
        <div className="row switches">
          <Checkbox
            label="Ensure files exist"
            isSelected={options.ensureExists}
            onChange={(ensureExists) => setOptions({ ensureExists })}
          />
          <Checkbox
            label="DayZ damage variants"
            isSelected={options.damage}
            onChange={(damage) => setOptions({ damage })}
          />
        </div>
      </div>
      {shown && <GamePathField folder={shown.set.folder} prefix={shown.prefix} />}
    </div>
  );
}
