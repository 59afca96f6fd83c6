import { valueAt } from '../../../../core/formats/json/change';
import type { KeyPath, Value } from '../../../../core/formats/json/value';
import { charactersIn, choiceFor } from '../../../../core/packs/loader-effects';
import type { LoaderOption } from '../../../../core/packs/loader-options';
import { optionEdit, removal } from '../../../../core/packs/option-edit';
import type { ResolvedAsset } from '../../../../core/packs/resolve/resolved';
import { Checkbox } from '../../../ui/Checkbox';
import { Section } from '../../../ui/Section';
import { Select } from '../../../ui/Select';
import { TextField } from '../../../ui/TextField';
import { changeAssets } from '../actions/change-pack';
import { useLoaderOptions } from './AssetPreview';
import { asWritten, OptionNumber } from './OptionNumber';
import { RangesField } from './RangesField';
import './options.css';

/** A typed field for each setting that the asset's loader understands. */
export function LoaderOptions({
  asset,
  isDisabled,
}: {
  asset: ResolvedAsset;
  isDisabled: boolean;
}) {
  const options = useLoaderOptions(asset);
  if (options.length === 0) return null;
  const { id, pack, entry } = asset;
  const label = `Edit ${id}`;
  const set = (change: { path: KeyPath; value?: Value }) =>
    changeAssets(label, pack.path, { kind: 'set', id, ...change });
  return (
    <Section title="Loader options">
      <div className="loader-options">
        {options.map((option) => {
          const field = { value: valueAt(entry.value, option.path), isDisabled };
          return option.kind === 'ranges' ? (
            <RangesField
              key={option.label}
              {...field}
              label={option.label}
              set={(path, value) =>
                set(
                  value === undefined
                    ? removal(entry.value, [...option.path, ...path])
                    : { path: [...option.path, ...path], value },
                )
              }
              rename={(name, key) =>
                changeAssets(label, pack.path, {
                  kind: 'rename-key',
                  id,
                  path: [...option.path, name],
                  key,
                })
              }
            />
          ) : (
            <OptionField
              key={option.label}
              {...field}
              option={option}
              set={(value) => set(optionEdit(options, option, entry.value, value))}
            />
          );
        })}
      </div>
    </Section>
  );
}

interface FieldProps {
  readonly option: Exclude<LoaderOption, { kind: 'ranges' }>;
  readonly value: Value | undefined;
  readonly isDisabled: boolean;
  /** Undefined leaves it to the default. */
  readonly set: (value: Value | undefined) => Promise<boolean>;
}

function OptionField({ option, value, set, isDisabled }: FieldProps) {
  const field = { label: option.label, isDisabled };
  switch (option.kind) {
    case 'number':
      return (
        <OptionNumber
          {...field}
          rules={option}
          placeholder={option.default}
          value={value}
          set={set}
        />
      );
    case 'boolean':
      return (
        <Checkbox
          {...field}
          isSelected={typeof value === 'boolean' ? value : (option.default ?? false)}
          onChange={(next) => void set(next)}
        />
      );
    case 'choice':
      return <ChoiceField {...{ option, value, set, isDisabled }} />;
    case 'text':
    case 'characters':
      return (
        <TextField
          {...field}
          className="wide"
          placeholder={option.kind === 'text' ? option.default : undefined}
          value={charactersIn(value) ?? asWritten(value)}
          onCommit={(text) =>
            set(text === '' ? undefined : Array.isArray(value) ? Array.from(text) : text)
          }
        />
      );
  }
}

function ChoiceField({
  option,
  value,
  set,
  isDisabled,
}: FieldProps & { option: { kind: 'choice' } }) {
  const { label, choices } = option;
  const chosen = choiceFor(choices, value);
  const usual = choiceFor(choices, option.default);
  const isForeign = value !== undefined && !chosen;
  const options = [
    { id: 'default', label: usual ? `Default (${usual.label})` : 'Default' },
    ...choices.map((choice, at) => ({ id: String(at), label: choice.label })),
    ...(isForeign ? [{ id: 'written', label: asWritten(value) }] : []),
  ];
  return (
    <Select
      {...{ label, options, isDisabled }}
      value={chosen ? String(choices.indexOf(chosen)) : isForeign ? 'written' : 'default'}
      onChange={(id) => id !== 'written' && void set(choices[Number(id)]?.value)}
    />
  );
}
