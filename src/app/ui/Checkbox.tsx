import { Check } from 'lucide-react';
import { CheckboxButton, CheckboxField } from 'react-aria-components';

interface Props {
  readonly label: string;
  readonly hideLabel?: boolean;
  readonly isSelected: boolean;
  readonly onChange: (isSelected: boolean) => void;
  readonly isDisabled?: boolean;
}

export function Checkbox({ label, hideLabel, ...props }: Props) {
  return (
    <CheckboxField {...props} className="row" aria-label={hideLabel ? label : undefined}>
      <CheckboxButton className="checkbox">
        <span className="box">{props.isSelected && <Check />}</span>
        {!hideLabel && label}
      </CheckboxButton>
    </CheckboxField>
  );
}
