import { type ReactNode, useId, useState } from 'react';
import { Button } from './Button';
import { Dialog, showDialog } from './Dialog';
import { Select } from './Select';
import { SuggestField } from './SuggestField';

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
}

/** Asks for a line of text for each question. Gives no answers if cancelled. */
export async function ask(form: Form): Promise<string[]> {
  return (await showDialog<string[]>((close) => <AskDialog {...form} close={close} />)) ?? [];
}

function AskDialog({
  title,
  action,
  hint,
  questions,
  close,
}: Form & { close: (answers?: string[]) => void }) {
  const formId = useId();
  const [answers, setAnswers] = useState(questions.map(({ initial = '' }) => initial));
  const faults = questions.map(({ check }, at) => (answers[at] ? check?.(answers[at]) : undefined));
  const isComplete = questions.every(
    ({ optional }, at) => (optional ?? answers[at] !== '') && !faults[at],
  );
  return (
    <Dialog
      title={title}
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
          if (isComplete) close(answers);
        }}
      >
        {questions.map(({ label, placeholder, suggestions, choices }, at) => {
          const answer = (text: string) => setAnswers((all) => all.with(at, text));
          return choices ? (
            <Select
              key={label}
              label={label}
              options={choices.map((id) => ({ id, label: id }))}
              value={answers[at]}
              onChange={answer}
            />
          ) : (
            <SuggestField
              key={label}
              {...{ label, placeholder, suggestions }}
              autoFocus={
                at === questions.findIndex(({ initial }) => !initial) ||
                (at === 0 && questions.every(({ initial }) => initial))
              }
              error={faults[at]}
              value={answers[at] ?? ''}
              onInput={answer}
            />
          );
        })}
        {hint && <p className="muted">{hint}</p>}
      </form>
    </Dialog>
  );
}
