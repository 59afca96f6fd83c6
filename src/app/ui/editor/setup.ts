import { json } from '@codemirror/lang-json';
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { cpp } from '@codemirror/legacy-modes/mode/clike';
import { clojure } from '@codemirror/legacy-modes/mode/clojure';
import { lua } from '@codemirror/legacy-modes/mode/lua';
import type { Extension } from '@codemirror/state';
import { EditorView, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { extensionOf } from '../../../core/files/path';
import './editor.css';

const LANGUAGES: readonly [extensions: string, language: () => Extension][] = [
  ['json pack tmap imap meta gmat cubos gltf tmj tsj', json],
  [
    'rvmat rvmat_template template gdt cpp hpp h inc ext sqm c cfg bin sqf j3map glsl vert frag hlsl',
    () => StreamLanguage.define(cpp),
  ],
  ['edn cljs', () => StreamLanguage.define(clojure)],
  ['lua', () => StreamLanguage.define(lua)],
];

const highlighting = HighlightStyle.define([
  { tag: tags.string, color: 'var(--code-string)' },
  { tag: [tags.number, tags.bool, tags.null, tags.atom], color: 'var(--code-number)' },
  { tag: [tags.keyword, tags.meta], color: 'var(--code-keyword)' },
  { tag: [tags.propertyName, tags.definition(tags.variableName)], color: 'var(--code-name)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
]);

/** What the editor and the diff have in common. */
export function basics(path: string, label: string): Extension {
  const language = LANGUAGES.find(([extensions]) =>
    extensions.split(' ').includes(extensionOf(path)),
  );
  return [
    lineNumbers(),
    syntaxHighlighting(highlighting),
    language?.[1]() ?? [],
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
  ];
}
