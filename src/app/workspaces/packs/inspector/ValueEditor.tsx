import { Ellipsis, Pencil, Plus, Shuffle, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { count } from '../../../../core/base/wording';
import { printJson } from '../../../../core/formats/json/print';
import {
  isJsonNumber,
  isMap,
  isVerbatim,
  type KeyPath,
  type Value,
  type ValueMap,
} from '../../../../core/formats/json/value';
import { isPartlyMixed, MIXED } from '../../../../core/packs/operations/set-fields';
import { Button, IconButton } from '../../../ui/Button';
import { Checkbox } from '../../../ui/Checkbox';
import type { Command } from '../../../ui/command';
import { MenuButton } from '../../../ui/Menu';
import { notify } from '../../../ui/notices';
import { ask } from '../../../ui/prompts';
import { SuggestField } from '../../../ui/SuggestField';
import { TextField } from '../../../ui/TextField';
import { valueFault, valueFrom, valueQuestion } from '../actions/typed-values';
import { MIXED_LABEL } from '../options/OptionNumber';

/** What holds the value that is being edited. */
export interface ValueHost {
  readonly isDisabled: boolean;
  /** Text is stored while it is typed, and not only once it is complete. */
  readonly isLive: boolean;
  /** Undefined removes. */
  readonly set: (path: KeyPath, value: Value | undefined) => Promise<boolean>;
  readonly renameKey?: (path: KeyPath, key: string) => Promise<boolean>;
  readonly suggestionsFor?: (text: string) => readonly string[] | undefined;
}

interface Props<Edited = Value> {
  readonly host: ValueHost;
  readonly path: KeyPath;
  readonly value: Edited;
  /** The map that holds it. */
  readonly parent?: ValueMap;
}

const MEMBERS_AT_A_TIME = 30;

const labelOf = (path: KeyPath) => path.join('.') || 'Value';

/** Any JSON value, with a fitting control for each part. */
export function ValueEditor(props: Props) {
  const { host, path, value } = props;
  const isContainer = isMap(value) || Array.isArray(value);
  if (isContainer && path.length === 0) return <Members {...props} value={value} />;
  return (
    <>
      <div className="value-row row">
        {path.length > 0 && (
          <span className="value-key ellipsis muted" title={String(path.at(-1))}>
            {path.at(-1)}
          </span>
        )}
        <div className="grow">{!isContainer && <Control {...props} />}</div>
        <MenuButton label={labelOf(path)} commands={commandsFor(props)}>
          <IconButton
            icon={Ellipsis}
            label={`More for ${labelOf(path)}`}
            isDisabled={host.isDisabled}
          />
        </MenuButton>
      </div>
      {isContainer && (
        <div className="value-members">
          <Members {...props} value={value} />
        </div>
      )}
    </>
  );
}

function Members({ host, path, value }: Props<ValueMap | Value[]>) {
  const [shown, setShown] = useState(MEMBERS_AT_A_TIME);
  const members: [string | number, Value][] = [...value.entries()];
  const parent = isMap(value) ? value : undefined;

  async function add() {
    const key = { label: 'Key', check: freeKeyCheck(parent) };
    const content = { ...valueQuestion, optional: true };
    await ask({
      title: parent ? 'Add a field' : 'Add an item',
      action: 'Add',
      questions: parent ? [key, content] : [content],
      submit: (answers) =>
        host.set(
          [...path, parent ? (answers[0] ?? '') : members.length],
          valueFrom(answers.at(-1) ?? ''),
        ),
    });
  }

  return (
    <div className="value-list">
      {members.slice(0, shown).map(([key, member]) => (
        <ValueEditor key={key} host={host} path={[...path, key]} value={member} parent={parent} />
      ))}
      <div className="row">
        {members.length > shown && (
          <Button variant="quiet" onPress={() => setShown(shown + MEMBERS_AT_A_TIME)}>
            Show more of {count(members.length, 'entry', 'entries')}
          </Button>
        )}
        {!host.isDisabled && (
          <Button variant="quiet" icon={Plus} onPress={() => void add()}>
            {parent ? 'Add a field' : 'Add an item'}
          </Button>
        )}
      </div>
    </div>
  );
}

function Control({ host, path, value }: Props) {
  const field = { label: labelOf(path), hideLabel: true, isDisabled: host.isDisabled };
  if (typeof value === 'string') return <TextControl host={host} path={path} value={value} />;
  if (typeof value === 'boolean')
    return (
      <Checkbox {...field} isSelected={value} onChange={(next) => void host.set(path, next)} />
    );
  if (!isVerbatim(value)) return <span className="muted">null</span>;
  const { raw } = value;
  const isMixed = value === MIXED;
  function commit(text: string) {
    const isNoNumber = isJsonNumber(raw) && !isJsonNumber(text.trim());
    const fault = isMixed
      ? valueFault(text)
      : isNoNumber &&
        `"${text}" is not a number. To store text here, change the field to text first.`;
    if (fault) notify(fault, 'warning');
    return !fault && host.set(path, isMixed ? valueFrom(text) : { raw: text.trim() });
  }
  return (
    <TextField
      {...field}
      className="mono"
      placeholder={isMixed ? MIXED_LABEL : undefined}
      value={raw}
      onCommit={commit}
    />
  );
}

function TextControl({ host, path, value }: Props<string>) {
  // A field that starts as a path keeps its suggestions, or typing would swap the control under the
  // cursor.
  const [suggestions, setSuggestions] = useState<readonly string[]>();
  const offered = host.suggestionsFor?.(value);
  if (offered && offered !== suggestions) setSuggestions(offered);
  const [isPath] = useState(offered !== undefined);
  return (
    <div className="row">
      {/^#[\da-f]{6}$/i.test(value) && (
        <input
          type="color"
          className="swatch"
          aria-label={`${labelOf(path)} as a colour`}
          disabled={host.isDisabled}
          value={value}
          onChange={(event) => void host.set(path, event.target.value)}
        />
      )}
      <SuggestField
        className="grow"
        label={labelOf(path)}
        hideLabel
        isLive={host.isLive}
        isDisabled={host.isDisabled}
        suggestions={isPath ? suggestions : undefined}
        value={value}
        onCommit={(text) => host.set(path, text)}
      />
    </div>
  );
}

function freeKeyCheck(map: ValueMap | undefined) {
  return (key: string) => (map?.has(key) ? 'There is a field with this key already.' : undefined);
}

function commandsFor({ host, path, value, parent }: Props): Command[] {
  async function askForKey() {
    const question = {
      label: 'Key',
      placeholder: String(path.at(-1)),
      check: freeKeyCheck(parent),
    };
    await ask({
      title: `Rename ${labelOf(path)}`,
      action: 'Rename',
      questions: [question],
      submit: ([key = '']) => host.renameKey?.(path, key),
    });
  }
  return [
    ...(parent && host.renameKey ? [{ label: 'Rename…', icon: Pencil, run: askForKey }] : []),
    ...(isPartlyMixed(value) ? [] : conversionsOf(value)).map(([kind, next]) => ({
      label: `Change to ${kind}`,
      icon: Shuffle,
      run: () => host.set(path, next),
    })),
    ...(path.length > 0
      ? [{ label: 'Remove', icon: Trash2, run: () => host.set(path, undefined) }]
      : []),
  ];
}

/** The value as each other kind of JSON value, keeping as much of it as that kind can hold. */
function conversionsOf(value: Value): [kind: string, converted: Value][] {
  const text = typeof value === 'string' ? value : isVerbatim(value) ? value.raw : printJson(value);
  const kinds: [kind: string, isAlready: boolean, converted: Value][] = [
    ['text', typeof value === 'string', text],
    ['a number', isVerbatim(value), { raw: isJsonNumber(text) ? text : '0' }],
    ['true or false', typeof value === 'boolean', text === 'true' || text === '1'],
    ['a list', Array.isArray(value), value === null ? [] : [value]],
    ['an object', isMap(value), new Map(value === null ? [] : [['value', value]])],
    ['null', value === null, null],
  ];
  return kinds
    .filter(([, isAlready]) => !isAlready)
    .map(([kind, , converted]) => [kind, converted]);
}
