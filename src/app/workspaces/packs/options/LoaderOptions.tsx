import { Grid3x3 } from 'lucide-react';
import { useMemo } from 'react';
import { valueAt } from '../../../../core/formats/json/change';
import type { Value } from '../../../../core/formats/json/value';
import type { AssetEntry } from '../../../../core/packs/document';
import { charactersIn, choiceFor, effectsOf } from '../../../../core/packs/loader-effects';
import type { LoaderOption } from '../../../../core/packs/loader-options';
import { MIXED, sharedValue } from '../../../../core/packs/operations/set-fields';
import { optionEdit, removal } from '../../../../core/packs/option-edit';
import { filesOf, type ResolvedAsset } from '../../../../core/packs/resolve/resolved';
import { useProject } from '../../../session/store';
import { Button } from '../../../ui/Button';
import { Checkbox } from '../../../ui/Checkbox';
import { Section } from '../../../ui/Section';
import { Select } from '../../../ui/Select';
import { TextField } from '../../../ui/TextField';
import { changeAssets, changeFields } from '../actions/change-pack';
import { showFrameSize } from '../dialogs/FrameSizeDialog';
import { loaderOptionsOf } from './AssetPreview';
import { asWritten, MIXED_LABEL, OptionNumber } from './OptionNumber';
import { RangesField } from './RangesField';
import './options.css';

interface Props {
  /** All from one pack. */
  readonly assets: readonly ResolvedAsset[];
  readonly isDisabled: boolean;
}

/** The settings that the loaders of all these assets understand, each with the value that they share. */
export function useSharedOptions(assets: readonly ResolvedAsset[]) {
  const project = useProject();
  return useMemo(() => {
    const lists = assets.map((asset) => loaderOptionsOf(project, asset));
    const [own = [], ...others] = new Set(lists);
    return own
      .filter(
        ({ label, kind }) =>
          (kind !== 'ranges' || assets.length === 1) &&
          others.every((list) => list.some((other) => other.label === label)),
      )
      .map((option) => {
        const valueOf = ({ entry }: ResolvedAsset) =>
          valueAt(entry.value, option.path) ??
          (option.kind === 'choice' && option.required ? entry.type : undefined);
        return { option, value: sharedValue(assets.map(valueOf)) };
      });
  }, [project, assets]);
}

export function LoaderOptions({ assets, isDisabled }: Props) {
  const project = useProject();
  const shared = useSharedOptions(assets);
  const [first] = assets;
  if (!first || shared.length === 0) return null;
  const { id, pack, entry } = first;
  const ids = assets.map((asset) => asset.entry.id);

  function set(option: LoaderOption, value: Value | undefined, mergeKey?: string) {
    const change = (each: AssetEntry) => {
      const options = loaderOptionsOf(project, { pack, entry: each });
      const own = options.find(({ label }) => label === option.label) ?? option;
      return optionEdit(options, own, each.value, value);
    };
    return changeFields(pack.path, ids, change, mergeKey);
  }

  function setFramesOnPicture(path: string) {
    const options = shared.map(({ option }) => option);
    const {
      'frame-width': width = 0,
      'frame-height': height = 0,
      'frame-margin': margin,
      'frame-spacing': spacing,
    } = effectsOf(options, entry.value);
    return showFrameSize({
      path,
      grid: { width, height, margin, spacing },
      async set(size) {
        const sides = (['width', 'height'] as const).flatMap((side) =>
          options
            .filter(({ meaning }) => meaning === `frame-${side}`)
            .map((option) => set(option, { raw: String(size[side]) }, `frames of ${id}`)),
        );
        return (await Promise.all(sides)).every(Boolean);
      },
    });
  }

  const [picture] = shared.some(({ option }) => option.meaning === 'frame-width')
    ? filesOf(first)
    : [];
  return (
    <Section title="Loader options">
      <div className="loader-options">
        {shared.map(({ option, value }) =>
          option.kind === 'ranges' ? (
            <RangesField
              key={option.label}
              {...{ value, isDisabled }}
              label={option.label}
              set={(inner, next) => {
                const path = [...option.path, ...inner];
                return changeFields(pack.path, ids, (each) =>
                  next === undefined ? removal(each.value, path) : { path, value: next },
                );
              }}
              rename={(name, key) =>
                changeAssets(`Edit ${id}`, pack.path, {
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
              {...{ option, value, isDisabled }}
              set={(next) => set(option, next)}
            />
          ),
        )}
      </div>
      {picture !== undefined && !isDisabled && (
        <Button icon={Grid3x3} onPress={() => void setFramesOnPicture(picture)}>
          Set the frames on the picture…
        </Button>
      )}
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
          isIndeterminate={value === MIXED}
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
          placeholder={
            value === MIXED ? MIXED_LABEL : option.kind === 'text' ? option.default : undefined
          }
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
    ...(option.required
      ? []
      : [{ id: 'default', label: usual ? `Default (${usual.label})` : 'Default' }]),
    ...choices.map((choice, at) => ({ id: String(at), label: choice.label })),
    ...(isForeign
      ? [{ id: 'written', label: value === MIXED ? MIXED_LABEL : asWritten(value) }]
      : []),
  ];
  return (
    <Select
      {...{ label, options, isDisabled }}
      className={label === 'Type' ? 'wide' : undefined}
      value={chosen ? String(choices.indexOf(chosen)) : isForeign ? 'written' : 'default'}
      onChange={(id) => id !== 'written' && void set(choices[Number(id)]?.value)}
    />
  );
}
