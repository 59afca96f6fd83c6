import { readTextFile } from '../../core/files/text-file';
import { useFileQuery } from '../session/queries';
import { CodeEditor } from '../ui/editor';
import { Guarded, Loaded } from '../ui/Loaded';
import { useFileFacts } from './file-facts';
import { presentationOf } from './registry';
import './previews.css';

const EXCERPT_LENGTH = 20_000;

/** A file at the top of an inspector. Nothing, if there is nothing to show. */
export function FilePreview({ path }: { path: string }) {
  const { data } = useFileFacts(path);
  const View = presentationOf(data?.typeName).Preview ?? (data?.isText ? TextExcerpt : undefined);
  return (
    View && (
      <div className="file-preview">
        <Guarded key={path}>
          <View path={path} />
        </Guarded>
      </div>
    )
  );
}

function TextExcerpt({ path }: { path: string }) {
  const query = useFileQuery(path, ['excerpt'], async ({ fs }) =>
    (await readTextFile(fs, path)).text.slice(0, EXCERPT_LENGTH),
  );
  return (
    <Loaded query={query}>
      {(text) => <CodeEditor path={path} label={`Start of ${path}`} text={text} />}
    </Loaded>
  );
}
