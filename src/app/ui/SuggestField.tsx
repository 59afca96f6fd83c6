import { useMemo, useState } from 'react';
import { ComboBox, Input, ListBox, ListBoxItem, Popover } from 'react-aria-components';
import { bestMatches } from './matching';
import {
  FieldError,
  FieldLabel,
  fieldProps,
  type FieldProps,
  TextField,
  useDraft,
} from './TextField';

const MAX_SHOWN = 40;

/** A text field that offers matching suggestions as one types. Enter takes the first, or the text if there is none. */
export function SuggestField({
  suggestions,
  ...props
}: FieldProps & { suggestions?: readonly string[] }) {
  return suggestions ? (
    <Suggesting {...props} suggestions={suggestions} />
  ) : (
    <TextField {...props} />
  );
}

function Suggesting({ suggestions, ...props }: FieldProps & { suggestions: readonly string[] }) {
  const { text, type, commit, onKeyDown } = useDraft(props);
  const [picked, setPicked] = useState<string>();
  // Without items the list closes, which it should once one has been picked.
  const items = useMemo(
    () => (text === picked ? [] : bestMatches(suggestions, text, MAX_SHOWN).map((id) => ({ id }))),
    [suggestions, text, picked],
  );
  function pick(suggestion: string) {
    setPicked(suggestion);
    type(suggestion);
    commit(suggestion);
  }
  return (
    <ComboBox
      {...fieldProps(props)}
      allowsCustomValue
      items={items}
      value={null}
      inputValue={text}
      onInputChange={type}
      menuTrigger={text === '' ? 'focus' : 'input'}
      onChange={(key) => key !== null && pick(String(key))}
      onBlur={() => commit()}
    >
      <FieldLabel {...props} />
      <Input
        className="input"
        placeholder={props.placeholder}
        spellCheck={false}
        onKeyDownCapture={(event) => {
          const { ariaExpanded, form } = event.currentTarget;
          // With a suggestion highlighted, Enter picks that instead.
          if (event.currentTarget.getAttribute('aria-activedescendant')) return;
          const [first] = ariaExpanded === 'true' && text !== '' ? items : [];
          if (event.key === 'Enter' && first && first.id !== text) {
            pick(first.id);
            return;
          }
          onKeyDown(event);
          if (event.key === 'Enter') form?.requestSubmit();
        }}
      />
      <FieldError {...props} />
      <Popover className="popover" offset={4} maxHeight={240}>
        <ListBox className={`menu ${text === '' ? '' : 'takes-first'}`} items={items}>
          {({ id }) => (
            <ListBoxItem className="menu-item" textValue={id}>
              <span className="ellipsis">{id}</span>
            </ListBoxItem>
          )}
        </ListBox>
      </Popover>
    </ComboBox>
  );
}
