import { FileArchive } from 'lucide-react';
import { count } from '../../../core/base/wording';
import { Archive } from '../../../core/files/archives/archive';
import { FileIndex } from '../../../core/files/file-index';
import { CodePageBanner } from '../../parts/preview/EncodingBanner';
import { useFileQuery } from '../../session/queries';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { Empty } from '../../ui/Empty';
import { Loaded } from '../../ui/Loaded';
import { setExpanded } from './view-state';

const MAX_PROBLEMS_SHOWN = 8;

/** An archive in the main area: what it holds, what was refused, or why it cannot be read. */
export function ArchiveSummary({ path }: { path: string }) {
  const query = useFileQuery(path, ['archive'], async ({ fs }) => {
    const archive = await Archive.open(fs, path);
    const { files } = await new FileIndex(archive).walk();
    const { prefix, nameEncoding } = archive;
    const problems = archive.problems.filter(({ code }) => code !== 'guessed-encoding');
    return { files: files.length, prefix, nameEncoding, problems };
  });
  return (
    <Loaded query={query}>
      {({ files, prefix, nameEncoding, problems }) => (
        <>
          {nameEncoding && (
            <CodePageBanner
              path={path}
              use={nameEncoding}
              opening="The names in it are read as"
              forAll="Use it for all such names in the project"
            />
          )}
          {problems.slice(0, MAX_PROBLEMS_SHOWN).map(({ message, severity }, number) => (
            <Banner key={number} severity={severity}>
              {message}
            </Banner>
          ))}
          <Empty
            icon={FileArchive}
            title={count(files, 'file') + (prefix && `, with the prefix ${prefix}`)}
            actions={<Button onPress={() => setExpanded(path, true)}>Show them in the list</Button>}
          >
            An archive opens like a folder, and a pack can name the files in it.
          </Empty>
        </>
      )}
    </Loaded>
  );
}
