import { type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import { Button } from './Button';
import { Dialog, showDialog } from './Dialog';
import { attempt } from './notices';
import { Picker } from './Picker';
import { Select } from './Select';
import { TextField } from './TextField';

interface Confirmation {
  readonly title: string;
  readonly message: ReactNode;
  /** The verb on the button. */
  readonly action: string;
  readonly danger?: boolean;
}

export async function confirm({ title, message, action, danger }: Confirmation): Promise<boolean> {
  const answer = await showDialog<boolean>((close) => (
    <Dialog
      title={title}
      onClose={close}
      actions={
        <Button
          variant={danger ? 'danger' : 'primary'}
          autoFocus={!danger}
          onPress={() => close(true)}
        >
          {action}
        </Button>
      }
    >
      <div>{message}</div>
    </Dialog>
  ));
  return answer ?? false;
}

export interface Question {
  readonly label: string;
  readonly initial?: string;
  readonly placeholder?: string;
  readonly suggestions?: readonly string[];
  /** The answer may be something new, so what is typed is not finished from the suggestions. */
  readonly isOpenEnded?: boolean;
  /** The only answers that there are. */
  readonly choices?: readonly string[];
  readonly optional?: boolean;
  /** Says what is wrong with an answer, if anything. */
  readonly check?: (answer: string) => string | undefined;
}

interface Form {
  readonly title: string;
  readonly action: string;
  readonly hint?: string;
  readonly questions: readonly Question[];
  /** Acts on the answers. If it gives false or throws, the dialog stays open with what was typed. */
  readonly submit?: (answers: readonly string[]) => unknown;
}

/** Asks for a line of text for each question. Gives no answers if cancelled. */
export async function ask(form: Form): Promise<string[]> {
  return (await showDialog<string[]>((close) => <AskDialog {...form} close={close} />)) ?? [];
}

function AskDialog({
  hint,
  questions,
  submit,
  close,
  ...dialog
}: Form & { close: (answers?: string[]) => void }) {
  const [answers, setAnswers] = useState(questions.map(({ initial = '' }) => initial));
  const faults = questions.map(({ check }, at) => (answers[at] ? check?.(answers[at]) : undefined));
  const unanswered = questions.findIndex(({ optional }, at) => !optional && answers[at] === '');
  const [first] = useState(() =>
    Math.max(
      0,
      questions.findIndex(({ initial }) => !initial),
    ),
  );

  /** Enter in a field that has its answer goes on to one that lacks it. */
  function onKeyDown({ key, target, currentTarget }: KeyboardEvent) {
    if (key === 'Enter' && target instanceof HTMLInputElement && target.value !== '')
      currentTarget.children[unanswered]?.querySelector('input')?.focus();
  }

  return (
    <FormDialog
      {...dialog}
      isComplete={unanswered < 0 && !faults.some(Boolean)}
      submit={() => submit?.(answers)}
      close={(isDone) => close(isDone ? answers : undefined)}
    >
      <div className="stack" onKeyDownCapture={onKeyDown}>
        {questions.map(({ choices, suggestions, ...question }, at) => {
          const { label } = question;
          const answer = (text: string) => setAnswers((all) => all.with(at, text));
          const field = {
            ...question,
            autoFocus: at === first,
            error: faults[at],
            value: answers[at] ?? '',
          };
          if (suggestions)
            return <Picker key={label} {...field} suggestions={suggestions} onChange={answer} />;
          if (!choices) return <TextField key={label} {...field} onInput={answer} />;
          const options = choices.map((id) => ({ id, label: id }));
          return (
            <Select key={label} {...{ label, options }} value={answers[at]} onChange={answer} />
          );
        })}
      </div>
      {hint && <p className="muted">{hint}</p>}
    </FormDialog>
  );
}

interface FormProps {
  readonly title: string;
  /** The verb on the button. */
  readonly action: string;
  readonly size?: 'wide';
  readonly isComplete: boolean;
  /** If it gives false or throws, the dialog stays open. */
  readonly submit: () => unknown;
  readonly close: (isDone?: boolean) => void;
  readonly children: ReactNode;
}

/** A dialog that Enter submits. */
export function FormDialog({ action, isComplete, submit, close, children, ...frame }: FormProps) {
  const formId = useId();
  const [isBusy, setIsBusy] = useState(false);

  async function finish() {
    if (!isComplete || isBusy) return;
    setIsBusy(true);
    if (await attempt(async () => (await submit()) !== false)) close(true);
    setIsBusy(false);
  }

  return (
    <Dialog
      {...frame}
      onClose={close}
      actions={
        <Button variant="primary" type="submit" form={formId} isDisabled={!isComplete}>
          {action}
        </Button>
      }
    >
      <form
        id={formId}
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          void finish();
        }}
      >
        {children}
      </form>
    </Dialog>
  );
}
