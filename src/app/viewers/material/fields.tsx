import { useState } from 'react';
import type { Diagnostic } from '../../../core/base/problem';
import { parseNumber } from '../../../core/formats/rv-config/tree';
import type { TextEdit } from '../../../core/formats/text/edits';
import type { Material } from '../../../core/materials/rvmat/material';
import type { Rgba } from '../../../core/materials/rvmat/procedural';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { Slider } from '../../ui/Slider';
import { TextField } from '../../ui/TextField';

/** The form is a view of the text: it reads `material`, and answers with edits to the text. */
export interface FormProps {
  readonly material: Material;
  readonly apply: (edits: readonly TextEdit[]) => void;
}

/** What is wrong, with a button where `onFix` can put it right. */
export function Fault({ fault, onFix }: { fault: Diagnostic; onFix?: () => void }) {
  return (
    <Banner severity={fault.severity}>
      <span className="grow">{fault.message}</span>
      {onFix && <Button onPress={onFix}>Fix</Button>}
    </Banner>
  );
}

interface NumberProps {
  readonly label: string;
  readonly value: number;
  readonly onChange: (value: number) => void;
}

/** Takes a decimal comma too. Bohemia's tools write `0.40000001`, which shows as 0.4. */
export function NumberField({ label, value, onChange }: NumberProps) {
  const [refused, setRefused] = useState<{ at: number }>();
  function commit(text: string) {
    const number = parseNumber(text.trim().replace(',', '.'));
    setRefused(number === undefined ? { at: value } : undefined);
    if (number !== undefined) onChange(number);
  }
  return (
    <TextField
      label={label}
      hideLabel
      className="number-field"
      value={String(Number(value.toPrecision(6)))}
      error={refused?.at === value ? 'Not a number' : undefined}
      onCommit={commit}
    />
  );
}

/** A slider over the usual range, beside a field that takes any number. */
export function NumberSlider({ max, step, ...props }: NumberProps & { max: number; step: number }) {
  return (
    <div className="number-slider">
      <Slider {...props} minValue={0} maxValue={max} step={step} />
      <NumberField {...props} />
    </div>
  );
}

const CHANNELS = ['red', 'green', 'blue', 'alpha'];

interface ColorProps {
  readonly label: string;
  readonly color: Rgba;
  readonly onChange: (color: Rgba) => void;
}

export function ColorRow({ label, color, onChange }: ColorProps) {
  // The swatch holds the hue. A colour brighter than white keeps its brightness when that changes.
  const brightness = Math.max(1, color[0], color[1], color[2]);
  const toHex = (value: number) =>
    Math.round((Math.max(0, value) / brightness) * 255)
      .toString(16)
      .padStart(2, '0');
  function pick(hex: string) {
    const channel = (at: number, old: number) => {
      const digits = hex.slice(at, at + 2);
      return digits === toHex(old) ? old : rounded((parseInt(digits, 16) / 255) * brightness);
    };
    onChange([channel(1, color[0]), channel(3, color[1]), channel(5, color[2]), color[3]]);
  }
  return (
    <div className="color-row">
      <label className="row">
        <input
          type="color"
          value={`#${color.slice(0, 3).map(toHex).join('')}`}
          onChange={({ target }) => pick(target.value)}
        />
        {label}
      </label>
      {CHANNELS.map((name, at) => (
        <NumberField
          key={name}
          label={`${label} ${name}`}
          value={color[at] ?? 0}
          onChange={(value) => onChange(Object.assign([...color] as const, { [at]: value }))}
        />
      ))}
    </div>
  );
}

export function rounded(value: number): number {
  return Number(value.toFixed(3));
}
