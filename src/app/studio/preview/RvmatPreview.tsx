import type { PreviewProps } from '../../previews/registry';
import { useTextDocument } from '../../session/text-document';
import { Loaded } from '../../ui/Loaded';
import { MaterialPreview } from './MaterialPreview';

export default function RvmatPreview({ path }: PreviewProps) {
  const { query } = useTextDocument(path);
  return <Loaded query={query}>{({ text }) => <MaterialPreview path={path} text={text} />}</Loaded>;
}
