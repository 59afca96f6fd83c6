import { useState } from 'react';
import { printJson } from '../../../../core/formats/json/print';
import { isVerbatim, type Value } from '../../../../core/formats/json/value';
import { MIXED } from '../../../../core/packs/operations/set-fields';
import { readNumber } from '../../../../core/packs/option-edit';
import { TextField } from '../../../ui/TextField';

export const MIXED_LABEL = '— mixed —';

interface Props {
  readonly label: string;
  readonly hideLabel?: boolean;
  readonly rules: Parameters<typeof readNumber>[1];
  readonly placeholder?: number;
  readonly value: Value | undefined;
  readonly isDisabled: boolean;
  /** An emptied field gives undefined. */
  readonly set: (value: Value | undefined) => Promise<boolean>;
}

/** Shows whatever is written there, an expression too, and writes only a number that fits the rules. */
export function OptionNumber({ rules, placeholder, value, set, ...field }: Props) {
  const written = asWritten(value);
  const [refusal, setRefusal] = useState<{ reason: string; kept: string }>();
  function commit(text: string) {
    const number = text.trim() === '' ? undefined : readNumber(text, rules);
    setRefusal(typeof number === 'string' ? { reason: number, kept: written } : undefined);
    return (
      typeof number !== 'string' && set(number === undefined ? number : { raw: String(number) })
    );
  }
  return (
    <TextField
      {...field}
      value={written}
      placeholder={value === MIXED ? MIXED_LABEL : placeholder?.toString()}
      error={refusal?.kept === written ? refusal.reason : undefined}
      onCommit={commit}
    />
  );
}

export function asWritten(value: Value | undefined): string {
  return value === undefined ? '' : isVerbatim(value) ? value.raw : printJson(value);
}
