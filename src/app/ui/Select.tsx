import { ChevronDown } from 'lucide-react';
import {
  Button,
  ListBox,
  ListBoxItem,
  Popover,
  Select as AriaSelect,
  SelectValue,
} from 'react-aria-components';
import { FieldLabel } from './TextField';

export interface ChoiceProps<Id extends string> {
  readonly label: string;
  readonly options: readonly { readonly id: Id; readonly label: string }[];
  readonly value: Id | undefined;
  readonly onChange: (id: Id) => void;
  readonly isDisabled?: boolean;
}

export function Select<Id extends string>(
  props: ChoiceProps<Id> & { hideLabel?: boolean; className?: string },
) {
  const { label, hideLabel, options, value, onChange, isDisabled, className = '' } = props;
  return (
    <AriaSelect
      className={`field ${className}`}
      aria-label={hideLabel ? label : undefined}
      isDisabled={isDisabled}
      value={value ?? null}
      onChange={(id) => onChange(id as Id)}
    >
      <FieldLabel {...props} />
      <Button className="input">
        <SelectValue className="grow ellipsis" />
        <ChevronDown className="muted" />
      </Button>
      <Popover className="popover" offset={4}>
        <ListBox className="menu" items={options}>
          {(option) => <ListBoxItem className="menu-item">{option.label}</ListBoxItem>}
        </ListBox>
      </Popover>
    </AriaSelect>
  );
}
