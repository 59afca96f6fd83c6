import { Check, Minus } from 'lucide-react';
import { CheckboxButton, CheckboxField } from 'react-aria-components';

interface Props {
  readonly label: string;
  readonly hideLabel?: boolean;
  readonly isSelected: boolean;
  /** For a box that stands for several, of which only some are ticked. */
  readonly isIndeterminate?: boolean;
  readonly onChange: (isSelected: boolean) => void;
  readonly isDisabled?: boolean;
  /** For a box in a row of a list, which has a key of its own for it. */
  readonly excludeFromTabOrder?: boolean;
}

export function Checkbox({ label, hideLabel, ...props }: Props) {
  return (
    <CheckboxField {...props} className="row" aria-label={hideLabel ? label : undefined}>
      <CheckboxButton className="checkbox">
        <span className="box">
          {props.isIndeterminate ? <Minus /> : props.isSelected && <Check />}
        </span>
        {!hideLabel && label}
      </CheckboxButton>
    </CheckboxField>
  );
}
