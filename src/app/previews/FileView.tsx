import { Empty } from '../ui/Empty';
import { Guarded, Loaded } from '../ui/Loaded';
import { useFileFacts } from './file-facts';
import { presentationOf } from './registry';
import { TextEditor } from './TextEditor';

/** A file in the main area: its type's editor or preview, else its text. */
export function FileView({ path }: { path: string }) {
  return (
    <Guarded key={path}>
      <Loaded query={useFileFacts(path)}>
        {({ typeName, isText }) => {
          const { icon, Editor, Preview } = presentationOf(typeName);
          const View = Editor ?? Preview ?? (isText ? TextEditor : undefined);
          return View ? (
            <View path={path} />
          ) : (
            <Empty icon={icon}>There is no preview for this kind of file.</Empty>
          );
        }}
      </Loaded>
    </Guarded>
  );
}
