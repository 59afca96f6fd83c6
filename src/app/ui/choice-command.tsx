import { Check } from 'lucide-react';
import { Heading, Menu, MenuItem } from 'react-aria-components';
import type { Command } from './command';
import { DialogFrame, showDialog } from './Dialog';
import type { ChoiceProps } from './Select';

/** Offers what a `Select` or a `Segmented` does as one command, which lists the options. */
export function choiceCommand<Id extends string>(label: string, choice: ChoiceProps<Id>): Command {
  const { options, value, onChange } = choice;
  return {
    label: `${label}…`,
    isDisabled: choice.isDisabled ?? options.length < 2,
    run: () =>
      showDialog((close) => (
        <DialogFrame title={label} isDismissable onClose={close}>
          <Heading className="dialog-title" slot="title">
            {label}
          </Heading>
          <div className="palette">
            <Menu className="menu" aria-label={label} autoFocus="first" onClose={close}>
              {options.map(({ id, label: text }) => (
                <MenuItem
                  key={id}
                  className="menu-item"
                  textValue={text}
                  onAction={() => onChange(id)}
                >
                  <span className="grow ellipsis">{text}</span>
                  {id === value && <Check aria-label="Current" />}
                </MenuItem>
              ))}
            </Menu>
          </div>
        </DialogFrame>
      )),
  };
}
