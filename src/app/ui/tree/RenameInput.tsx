import { useRef } from 'react';

interface RenameProps {
  readonly initial: string;
  /** Without text if the name is to stay. */
  readonly onDone: (text?: string, byKey?: boolean) => unknown;
}

export function RenameInput({ initial, onDone }: RenameProps) {
  const isDone = useRef(false);
  const finish = (text?: string, byKey?: boolean) => {
    if (isDone.current) return;
    isDone.current = true;
    onDone(text === initial || text === '' ? undefined : text, byKey);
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
          // Stops this Enter from also confirming a dialog that the rename opens.
          event.preventDefault();
          finish(event.currentTarget.value, true);
        }
        if (event.key === 'Escape') finish();
      }}
    />
  );
}
