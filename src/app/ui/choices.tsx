import { Check } from 'lucide-react';
import { Heading, Menu, MenuItem } from 'react-aria-components';
import type { Command } from './command';
import { Dialog, DialogFrame, showDialog } from './Dialog';
import { CommandMenu } from './Menu';
import type { ChoiceProps } from './Select';

/** Asks which of several commands to run. */
export function showChoices(title: string, message: string, commands: readonly Command[]) {
  return showDialog((close) => (
    <Dialog title={title} onClose={close}>
      <p>{message}</p>
      <div className="card choices">
        <CommandMenu label={title} commands={commands} onClose={close} />
      </div>
    </Dialog>
  ));
}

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
