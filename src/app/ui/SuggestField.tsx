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

/** A text field that offers matching suggestions as one types, and takes any other text too. */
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
  return (
    <ComboBox
      {...fieldProps(props)}
      allowsCustomValue
      items={items}
      value={null}
      inputValue={text}
      onInputChange={type}
      onChange={(key) => {
        if (key === null) return;
        setPicked(String(key));
        type(String(key));
        commit(String(key));
      }}
      onBlur={() => commit()}
    >
      <FieldLabel {...props} />
      <Input
        className="input"
        placeholder={props.placeholder}
        spellCheck={false}
        onKeyDownCapture={(event) => {
          // With a suggestion highlighted, Enter picks that instead.
          if (event.currentTarget.getAttribute('aria-activedescendant')) return;
          onKeyDown(event);
          if (event.key === 'Enter') event.currentTarget.form?.requestSubmit();
        }}
      />
      <FieldError {...props} />
      <Popover className="popover" offset={4} maxHeight={240}>
        <ListBox className="menu" items={items}>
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
