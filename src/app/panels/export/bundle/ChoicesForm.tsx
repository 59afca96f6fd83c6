import { Plus, X } from 'lucide-react';
import { useState } from 'react';
import { DEFAULT_PAGE_SIZE } from '../../../../core/bundle/choices';
import {
  BUNDLE_DIALECTS,
  type BundleChoices,
  bundleSchema,
} from '../../../../core/context/settings-schema';
import { DIALECTS } from '../../../../core/packs/dialects';
import { IconButton } from '../../../ui/Button';
import { Checkbox } from '../../../ui/Checkbox';
import { Segmented } from '../../../ui/Segmented';
import { Select } from '../../../ui/Select';
import { Slider } from '../../../ui/Slider';
import { TextField } from '../../../ui/TextField';

interface Props {
  readonly choices: BundleChoices;
  readonly onChange: (change: BundleChoices) => void;
}

const OWN = 'own';
const MANIFESTS = [
  { id: OWN, label: 'As it is' },
  ...BUNDLE_DIALECTS.map((id) => ({
    id,
    label: DIALECTS.find(({ name }) => name === id)?.label ?? id,
  })),
] as const;
const PAGE_SIZES = [512, 1024, 2048, 4096, 8192];
const ENCODINGS = [
  { id: 'png', label: 'PNG' },
  { id: 'lossless', label: 'Lossless WebP' },
  { id: 'lossy', label: 'Lossy WebP' },
] as const;
const FIRST_QUALITY = 80;

export function ChoicesForm({ choices, isPixi, onChange }: Props & { readonly isPixi: boolean }) {
  const { out = '', as = OWN, maxSize = DEFAULT_PAGE_SIZE, webp = false, hash = false } = choices;
  const sizes = [...new Set([...PAGE_SIZES, maxSize])].sort((a, b) => a - b);
  return (
    <>
      <div className="bundle-pair">
        <Select
          label="Manifest"
          options={MANIFESTS}
          value={as}
          onChange={(id) => onChange({ as: id === OWN ? undefined : id })}
        />
        <Select
          label="Largest page"
          options={sizes.map((size) => ({ id: String(size), label: `${size} × ${size}` }))}
          value={String(maxSize)}
          onChange={(id) => onChange({ maxSize: Number(id) })}
        />
      </div>
      <Atlases choices={choices} onChange={onChange} />
      <Segmented
        label="Pictures"
        options={ENCODINGS}
        value={typeof webp === 'number' ? 'lossy' : webp ? 'lossless' : 'png'}
        onChange={(id) =>
          onChange({ webp: { png: undefined, lossless: true, lossy: FIRST_QUALITY }[id] })
        }
      />
      {typeof webp === 'number' && (
        <Slider
          label="Quality"
          value={webp}
          minValue={0}
          maxValue={100}
          step={1}
          onChange={(quality) => onChange({ webp: quality })}
        />
      )}
      <div className="bundle-pair">
        <TextField
          label="Output folder"
          value={out}
          onInput={(text) => onChange({ out: text || undefined })}
        />
        {(isPixi || choices.scale) && <Scales choices={choices} onChange={onChange} />}
      </div>
      <Checkbox
        label="Put a hash in each file’s name"
        isSelected={hash}
        onChange={(isOn) => onChange({ hash: isOn || undefined })}
      />
    </>
  );
}

/** A field for each glob. An empty one is kept here, and is no choice yet. */
function Atlases({ choices: { atlas = [] }, onChange }: Props) {
  const [globs, setGlobs] = useState(atlas);
  const [addedAt, setAddedAt] = useState<number>();
  const change = (next: string[]) => {
    setGlobs(next);
    onChange({ atlas: next.filter(Boolean) });
  };
  return (
    <div className="field" role="group" aria-label="Atlases">
      <div className="row">
        <span className="field-label grow">Atlases, by the ids of their pictures</span>
        <IconButton
          icon={Plus}
          label="Add an atlas"
          onPress={() => {
            setAddedAt(globs.length);
            setGlobs([...globs, '']);
          }}
        />
      </div>
      {globs.map((glob, at) => (
        <div className="row" key={at}>
          <TextField
            className="grow mono"
            label={`Atlas ${at + 1}`}
            hideLabel
            placeholder="ui.**"
            autoFocus={at === addedAt}
            value={glob}
            onInput={(text) => change(globs.with(at, text))}
          />
          <IconButton
            icon={X}
            label={`Remove atlas ${at + 1}`}
            onPress={() => change(globs.toSpliced(at, 1))}
          />
        </div>
      ))}
    </div>
  );
}

function Scales({ choices: { scale = [] }, onChange }: Props) {
  const [text, setText] = useState(scale.join(' '));
  // Many people write a decimal comma, so only a space or a semicolon parts two numbers.
  const read = (typed: string) => {
    const words = typed.split(/,?\s+|;/).filter(Boolean);
    const numbers = words.map((word) => Number(word.replace(',', '.')));
    return bundleSchema.safeParse({ scale: numbers.length > 0 ? numbers : undefined }).data;
  };
  return (
    <TextField
      label="Further resolutions"
      placeholder="0.5 0.25"
      value={text}
      error={read(text) ? undefined : 'Numbers from 0.01 to 8.'}
      onInput={(typed) => {
        setText(typed);
        const change = read(typed);
        if (change) onChange({ scale: change.scale });
      }}
    />
  );
}
