import { type KeyboardEvent, useEffect, useId, useMemo, useState } from 'react';
import { Input, TextField as AriaTextField } from 'react-aria-components';
import { bestMatches } from './matching';
import { PathEnd } from './PathEnd';
import { FieldError, FieldLabel, fieldProps, type FieldProps } from './TextField';

const MAX_SHOWN = 100;

interface Props extends Pick<
  FieldProps,
  'label' | 'placeholder' | 'error' | 'autoFocus' | 'value'
> {
  readonly suggestions: readonly string[];
  /** Why a suggestion cannot be taken, if that is so. It is then greyed out. */
  readonly check?: (suggestion: string) => string | undefined;
  /** What is typed may be something new, so it is not finished. */
  readonly isOpenEnded?: boolean;
  /** It may stay empty, so Enter then takes no match. */
  readonly optional?: boolean;
  readonly onChange: (value: string) => void;
}

/** A field above a list that is always open. Its value is the best match, or the text if nothing matches. */
export function Picker({ suggestions, check, isOpenEnded, optional, onChange, ...field }: Props) {
  const { value } = field;
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const [query, setQuery] = useState(value);
  const matches = useMemo(() => bestMatches(suggestions, query, MAX_SHOWN), [suggestions, query]);
  const current = matches.indexOf(value);
  const isAllowed = (match: string) => check?.(match) === undefined;

  useEffect(() => {
    document.getElementById(`${id}-${current}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, current]);

  function type(text: string) {
    const found = isOpenEnded || text === '' ? [] : bestMatches(suggestions, text, MAX_SHOWN);
    setTyped(text);
    setQuery(text);
    onChange(found[0] === text ? text : (found.find(isAllowed) ?? found[0] ?? text));
  }

  function pick(match: string | undefined) {
    if (match === undefined) return;
    setTyped(undefined);
    onChange(match);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'ArrowDown') pick(matches.slice(current + 1).find(isAllowed));
    else if (event.key === 'ArrowUp')
      pick(matches.slice(0, Math.max(0, current)).findLast(isAllowed));
    else if (event.key === 'Enter' && value === '' && !optional) pick(matches.find(isAllowed));
    else return;
    event.preventDefault();
  }

  return (
    <AriaTextField
      {...fieldProps(field)}
      value={typed ?? value}
      onChange={type}
      onBlur={() => setTyped(undefined)}
    >
      <FieldLabel {...field} />
      <Input
        className="input"
        role="combobox"
        aria-expanded={matches.length > 0}
        aria-controls={id}
        aria-activedescendant={current < 0 ? undefined : `${id}-${current}`}
        autoComplete="off"
        placeholder={field.placeholder}
        spellCheck={false}
        onKeyDown={onKeyDown}
      />
      <div className="card picker">
        <div
          id={id}
          className="menu"
          role="listbox"
          aria-label="Suggestions"
          hidden={matches.length === 0}
        >
          {matches.map((match, at) => {
            const reason = check?.(match);
            return (
              <div
                key={match}
                id={`${id}-${at}`}
                className="menu-item"
                role="option"
                aria-selected={at === current}
                aria-disabled={reason !== undefined}
                data-focused={(at === current && reason === undefined) || undefined}
                data-disabled={reason !== undefined || undefined}
                // Leaves the focus in the field.
                onMouseDown={(event) => event.preventDefault()}
                onClick={() => reason === undefined && pick(match)}
              >
                <PathEnd className="grow">{match}</PathEnd>
                {reason && <small>{reason}</small>}
              </div>
            );
          })}
        </div>
        {matches.length === 0 && <p className="note">Nothing matches.</p>}
      </div>
      <FieldError {...field} />
    </AriaTextField>
  );
}
