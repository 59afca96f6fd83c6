import { useRef } from 'react';

interface Props {
  readonly initial: string;
  /** Without text if the name is to stay. */
  readonly onDone: (text?: string) => void;
}

export function RenameInput({ initial, onDone }: Props) {
  const isDone = useRef(false);
  const finish = (text?: string) => {
    if (isDone.current) return;
    isDone.current = true;
    onDone(text === initial || text === '' ? undefined : text);
  };
  return (
    <input
      className="input"
      type="text"
      aria-label="New name"
      autoFocus
      spellCheck={false}
      defaultValue={initial}
      onFocus={(event) => event.target.select()}
      onBlur={(event) => finish(event.target.value)}
      onClick={(event) => event.stopPropagation()}
      onDoubleClick={(event) => event.stopPropagation()}
      onKeyDown={(event) => {
        if (event.key === 'Enter') {
          // Or the same key press would answer a question that the rename raises.
          event.preventDefault();
          finish(event.currentTarget.value);
        }
        if (event.key === 'Escape') finish();
      }}
    />
  );
}
