import { type ComponentProps, useState } from 'react';
import { type Place, usePlaceIn } from '../../session/navigation';
import { useProblemsIn } from '../../session/problems';
import { type TextDocument, useTextDocument } from '../../session/text-document';
import { CodeEditor } from '../../ui/editor';
import { Loaded } from '../../ui/Loaded';
import { EncodingBanner } from './EncodingBanner';

/** A project file as editable text, with its problems marked. Give it `key={path}`. */
export function TextEditor({ path }: { path: string }) {
  return (
    <DocumentEditor path={path} document={useTextDocument(path)} problems={useProblemsIn(path)} />
  );
}

interface Props extends Pick<ComponentProps<typeof CodeEditor>, 'path' | 'problems' | 'marks'> {
  readonly document: TextDocument;
}

/** Like `TextEditor`, for a view that works out its own problems and marks from the text. */
export function DocumentEditor({ document: { query, text, setText }, ...props }: Props) {
  const place = usePlaceIn(props.path);
  return (
    <Loaded query={query}>
      {(file) => (
        <>
          <EncodingBanner file={file} />
          <CodeEditor
            {...props}
            {...{ text, place }}
            label={`Text of ${props.path}`}
            onChange={setText}
          />
        </>
      )}
    </Loaded>
  );
}

/** The chosen tab of a file's view. A request for a line shows the text, until a tab is chosen again. */
export function useTabOrText<Tab extends string>(path: string, initial: Tab) {
  const place = usePlaceIn(path);
  const [chosen, setChosen] = useState<{ tab: Tab | 'text'; place?: Place }>({ tab: initial });
  const choose = (tab: Tab | 'text') => setChosen({ tab, place });
  return [place && place !== chosen.place ? 'text' : chosen.tab, choose] as const;
}
