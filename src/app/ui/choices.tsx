import type { Command } from './command';
import { Dialog, showDialog } from './Dialog';
import { CommandMenu } from './Menu';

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
