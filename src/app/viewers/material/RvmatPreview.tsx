import type { PreviewProps } from '../../parts/preview/viewer';
import { MaterialPreview } from '../../parts/scene/MaterialPreview';
import { useTextDocument } from '../../session/text-document';
import { Loaded } from '../../ui/Loaded';

export default function RvmatPreview({ path }: PreviewProps) {
  const { query } = useTextDocument(path);
  return <Loaded query={query}>{({ text }) => <MaterialPreview path={path} text={text} />}</Loaded>;
}
