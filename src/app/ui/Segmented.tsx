import { ToggleButton, ToggleButtonGroup } from 'react-aria-components';
import type { ChoiceProps } from './Select';

/** A choice between a few options, all in view. */
export function Segmented<Id extends string>({
  label,
  options,
  value,
  onChange,
  isDisabled,
}: ChoiceProps<Id>) {
  return (
    <ToggleButtonGroup
      className="segmented"
      aria-label={label}
      disallowEmptySelection
      isDisabled={isDisabled}
      selectedKeys={value === undefined ? [] : [value]}
      onSelectionChange={([id]) => onChange(id as Id)}
    >
      {options.map((option) => (
        <ToggleButton key={option.id} id={option.id}>
          {option.label}
        </ToggleButton>
      ))}
    </ToggleButtonGroup>
  );
}
