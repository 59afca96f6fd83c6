import { FileX } from 'lucide-react';
import { isNotFound } from '../../../core/files/file-system';
import { nameOf } from '../../../core/files/path';
import { Empty } from '../../ui/Empty';
import { Failure } from '../../ui/Loaded';

/** In place of a file that is missing, or that failed to be read. */
export function Unreadable({ path, error }: { path: string; error: unknown }) {
  if (!isNotFound(error)) return <Failure error={error} />;
  return (
    <Empty icon={FileX} title={`${nameOf(path)} is missing`}>
      It was moved or deleted, and shows here again if it comes back.
    </Empty>
  );
}
