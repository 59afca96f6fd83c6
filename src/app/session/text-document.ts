import type { UseQueryResult } from '@tanstack/react-query';
import { useState } from 'react';
import { nameOf } from '../../core/files/path';
import { rewriteText, type TextFile } from '../../core/files/text-file';
import { type ConfigFile, readConfigFile } from '../../core/materials/rvmat/file';
import { edit } from './edit';
import { useFileQuery } from './queries';

export interface TextDocument {
  readonly query: UseQueryResult<ConfigFile>;
  /** Follows `setText` at once, without waiting for the edit to be staged and read back. */
  readonly text: string;
  readonly setText: (text: string) => void;
}

/** A file's text, for a control that changes it many times a second. Give that control `key={path}`. */
export function useTextDocument(path: string): TextDocument {
  // A binarised material reads as text; any other file as it is.
  const query = useFileQuery(path, ['text'], ({ fs }) => readConfigFile(fs, path));
  const [draft, setDraft] = useState<{ text: string }>();

  async function stageText(file: TextFile, typed: { text: string }) {
    await edit(`Edit ${nameOf(path)}`, () => [rewriteText(file, typed.text)], { mergeKey: path });
    await query.refetch();
    setDraft((latest) => (latest === typed ? undefined : latest));
  }

  return {
    query,
    text: draft?.text ?? query.data?.text ?? '',
    setText(text) {
      if (!query.data) return;
      const typed = { text };
      setDraft(typed);
      void stageText(query.data, typed);
    },
  };
}
