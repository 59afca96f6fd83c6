import { usePlaceIn } from '../../session/navigation';
import { useProblemsIn } from '../../session/problems';
import { useTextDocument } from '../../session/text-document';
import { CodeEditor } from '../../ui/editor';
import { Loaded } from '../../ui/Loaded';
import { EncodingBanner } from './EncodingBanner';

/** A project file as editable text, with its problems marked. Give it `key={path}`. */
export function TextEditor({ path }: { path: string }) {
  const { query, text, setText } = useTextDocument(path);
  const problems = useProblemsIn(path);
  const place = usePlaceIn(path);
  return (
    <Loaded query={query}>
      {(file) => (
        <>
          <EncodingBanner file={file} />
          <CodeEditor
            path={path}
            label={`Text of ${path}`}
            text={text}
            onChange={setText}
            problems={problems}
            place={place}
          />
        </>
      )}
    </Loaded>
  );
}
