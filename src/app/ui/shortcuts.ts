// A shortcut is written like `Mod+Shift+Z`, where Mod is Ctrl, or ⌘ on a Mac.

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);

type Keys = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

export function matchesShortcut(event: Keys, shortcut: string): boolean {
  const parts = shortcut.split('+');
  const key = parts.at(-1) ?? '';
  // With Alt, or on a non-Latin layout, `key` is another character, so the key's place decides.
  const byPlace =
    (event.altKey || !/^[ -~]+$/.test(event.key)) && event.code.replace(/^(Key|Digit)/, '') === key;
  const pressed = event.key === ' ' ? 'Space' : event.key;
  return (
    (pressed.toLowerCase() === key.toLowerCase() || byPlace) &&
    (event.ctrlKey || event.metaKey) === parts.includes('Mod') &&
    event.shiftKey === parts.includes('Shift') &&
    event.altKey === parts.includes('Alt')
  );
}

export function shortcutLabel(shortcut: string): string {
  return shortcut
    .replace('Mod', IS_MAC ? '⌘' : 'Ctrl')
    .replace('ArrowUp', '↑')
    .replace('ArrowDown', '↓');
}
