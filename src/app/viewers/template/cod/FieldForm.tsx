import { ChevronDown } from 'lucide-react';
import type { FieldUse } from '../../../../core/materials/cod/fields';
import { useCommands } from '../../../session/commands';
import { Button, IconButton } from '../../../ui/Button';
import { Checkbox } from '../../../ui/Checkbox';
import { choiceCommand } from '../../../ui/choice-command';
import { MenuButton } from '../../../ui/Menu';
import { Section } from '../../../ui/Section';
import { Select } from '../../../ui/Select';
import { SuggestField } from '../../../ui/SuggestField';
import { TextField } from '../../../ui/TextField';
import { BY_HAND, type Fields } from './rendering';

/** Past this, a GDT's materials are found by typing. */
const MAX_LISTED = 200;

const asOptions = (ids: readonly string[]) => ids.map((id) => ({ id, label: id }));

export function FieldForm({ uses, fields }: { uses: readonly FieldUse[]; fields: Fields }) {
  const { gdts, gdt, assets, asset, choose } = fields;
  const chooseAsset = (name: string) => choose({ asset: name });
  const reset = () => choose({ asset });
  const gdtChoice = {
    label: 'GDT',
    options: [{ id: BY_HAND, label: 'None: fill in by hand' }, ...asOptions(gdts)],
    value: gdt,
    onChange: (id: string) => choose({ gdt: id }),
  };
  const isListed = assets.length <= MAX_LISTED;
  const assetChoice = {
    label: 'Asset',
    options: isListed ? asOptions([...new Set(assets)]) : [],
    value: asset,
    onChange: chooseAsset,
  };
  useCommands([
    choiceCommand('Choose a GDT', gdtChoice),
    choiceCommand('Choose the GDT’s material', assetChoice),
    { label: 'Reset the fields', isDisabled: !fields.isEdited, run: reset },
  ]);
  return (
    <div className="scroll side">
      <Section title="Material">
        <Select {...gdtChoice} />
        {assetChoice.options.length > 0 && <Select {...assetChoice} />}
        {!isListed && (
          <SuggestField
            label="Asset"
            suggestions={assets}
            value={asset ?? ''}
            onCommit={chooseAsset}
          />
        )}
      </Section>
      <Section
        title="Fields"
        action={
          fields.isEdited && (
            <Button variant="link" onPress={reset}>
              Reset
            </Button>
          )
        }
      >
        {uses.length === 0 && (
          <p className="muted">Write @name@ in the template to read a field.</p>
        )}
        {uses.map((use) => (
          <div
            key={use.name}
            className={use.isRead ? undefined : 'unread'}
            title={use.isRead ? undefined : 'Only skipped branches read this field.'}
          >
            <FieldControl
              use={use}
              value={fields.values.get(use.name.toLowerCase()) ?? ''}
              onChange={(value) => fields.set(use.name, value)}
            />
          </div>
        ))}
      </Section>
    </div>
  );
}

interface ControlProps {
  readonly use: FieldUse;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

function FieldControl({
  use: { name, isSwitch, isImage, choices },
  value,
  onChange,
}: ControlProps) {
  if (isSwitch && /^[01]?$/.test(value)) {
    return (
      <Checkbox
        label={name}
        isSelected={value === '1'}
        onChange={(isOn) => onChange(isOn ? '1' : '0')}
      />
    );
  }
  // The values that the template tests for are only suggestions, since the field may hold others.
  const commands = [...choices].map((label) => ({ label, run: () => onChange(label) }));
  return (
    <div className="row choice">
      <TextField
        className="grow"
        label={name}
        value={value}
        placeholder={isImage ? 'Path of an image' : undefined}
        onInput={onChange}
      />
      {commands.length > 0 && (
        <MenuButton label={name} commands={commands}>
          <IconButton icon={ChevronDown} label={`Values of ${name}`} />
        </MenuButton>
      )}
    </div>
  );
}
