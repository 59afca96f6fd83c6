import { count } from '../../../core/base/wording';
import { SeverityIcon } from '../../ui/SeverityIcon';
import './preview.css';

/** What a 3D view could not draw. */
export function Notes({ notes }: { notes: readonly string[] }) {
  if (notes.length === 0) return null;
  return (
    <ul
      className="preview-notes"
      aria-label={`${count(notes.length, 'note')} on the preview`}
      tabIndex={0}
    >
      {notes.map((note) => (
        <li key={note}>
          <SeverityIcon severity="info" />
          {note}
        </li>
      ))}
    </ul>
  );
}
