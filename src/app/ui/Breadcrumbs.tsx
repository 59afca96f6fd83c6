import { ChevronRight } from 'lucide-react';
import { foldersAbove, nameOf } from '../../core/files/path';
import { Button } from './Button';
import { PathEnd } from './PathEnd';

interface Props {
  readonly label: string;
  /** What the empty path is called. */
  readonly root: string;
  readonly folder: string;
  readonly onChange: (folder: string) => void;
}

/** The way down to a folder, with a button for each step. */
export function Breadcrumbs({ label, root, folder, onChange }: Props) {
  return (
    <ol className="breadcrumbs row" aria-label={label}>
      {[...foldersAbove(folder).reverse(), folder].map((path) => (
        <li key={path} className="row">
          {path !== '' && <ChevronRight className="muted" />}
          <Button
            variant="quiet"
            aria-current={path === folder ? 'location' : undefined}
            onPress={() => onChange(path)}
          >
            <PathEnd>{nameOf(path) || root}</PathEnd>
          </Button>
        </li>
      ))}
    </ol>
  );
}
