import { Search } from 'lucide-react';
import { type KeyboardEvent, useRef, useState } from 'react';
import {
  Input,
  Label,
  SearchField as AriaSearchField,
  Text,
  TextArea,
  TextField as AriaTextField,
} from 'react-aria-components';

export interface FieldProps {
  readonly label: string;
  /** Leaves the label to screen readers. */
  readonly hideLabel?: boolean;
  readonly value: string;
  /** Called for each keystroke; the caller then holds the text. */
  readonly onInput?: (text: string) => void;
  /**
   * Called on Enter and on leaving the field, if the text has changed; Escape takes it back.
   * Resolving with true says that `value` is about to follow, and with false that the text is
   * refused. It then stays in the field, to be corrected.
   */
  readonly onCommit?: (text: string) => unknown;
  /** Also commits at each pause in typing. */
  readonly isLive?: boolean;
  readonly placeholder?: string;
  readonly error?: string;
  readonly isDisabled?: boolean;
  readonly autoFocus?: boolean;
  readonly className?: string;
}

export function TextField(props: FieldProps) {
  const { text, type, commit, onKeyDown } = useDraft(props);
  // A one-line input would drop the line breaks.
  const Control = props.value.includes('\n') ? TextArea : Input;
  return (
    <AriaTextField {...fieldProps(props)} value={text} onChange={type} onBlur={() => commit()}>
      <FieldLabel {...props} />
      <Control
        className="input"
        placeholder={props.placeholder}
        spellCheck={false}
        onKeyDown={onKeyDown}
      />
      <FieldError {...props} />
    </AriaTextField>
  );
}

interface Draft {
  readonly text: string;
  /** Once committed: the value that it is about to replace. */
  readonly replaces?: string;
}

const TYPING_PAUSE_MS = 200;

/** Holds what is typed until it is committed, and shows it until `value` has caught up. */
export function useDraft({ value, onInput, onCommit, isLive }: FieldProps) {
  const [draft, setDraft] = useState<Draft>();
  const pause = useRef<ReturnType<typeof setTimeout>>(undefined);
  if (draft?.replaces !== undefined && draft.replaces !== value) setDraft(undefined);

  async function commit(text = draft?.replaces === undefined ? draft?.text : undefined) {
    clearTimeout(pause.current);
    if (text === undefined) return;
    const sent = { text, replaces: value };
    setDraft(onInput ? undefined : sent);
    const outcome = text !== value || isLive ? await onCommit?.(text) : undefined;
    if (typeof outcome !== 'boolean' || text === value)
      setDraft((latest) => (latest === sent ? undefined : latest));
  }

  return {
    text: draft?.text ?? value,
    type: (text: string) => {
      if (onInput) onInput(text);
      else setDraft({ text });
      clearTimeout(pause.current);
      if (isLive) pause.current = setTimeout(() => onCommit?.(text), TYPING_PAUSE_MS);
    },
    commit: (text?: string) => void commit(text),
    onKeyDown: (event: KeyboardEvent) => {
      if (event.key === 'Escape' && !isLive) setDraft(undefined);
      if (event.key === 'Enter' && event.target instanceof HTMLInputElement) void commit();
    },
  };
}

export function FieldLabel({ label, hideLabel }: Pick<FieldProps, 'label' | 'hideLabel'>) {
  return hideLabel ? null : <Label className="field-label">{label}</Label>;
}

export function FieldError({ error }: Pick<FieldProps, 'error'>) {
  return (
    error && (
      <Text slot="errorMessage" className="error">
        {error}
      </Text>
    )
  );
}

export function fieldProps({
  label,
  hideLabel,
  error,
  isDisabled,
  autoFocus,
  className = '',
}: FieldProps) {
  return {
    className: `field ${className}`,
    'aria-label': hideLabel ? label : undefined,
    isInvalid: error !== undefined,
    validationBehavior: 'aria',
    isDisabled,
    autoFocus,
  } as const;
}

interface SearchProps {
  readonly label: string;
  readonly value?: string;
  readonly onChange?: (text: string) => void;
  readonly autoFocus?: boolean;
}

export function SearchField({ label, ...props }: SearchProps) {
  return (
    <AriaSearchField className="search grow" aria-label={label} {...props}>
      <Search />
      <Input className="input" placeholder={label} spellCheck={false} />
    </AriaSearchField>
  );
}
