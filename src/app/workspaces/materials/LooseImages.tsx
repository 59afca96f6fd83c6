import { folderOf, nameOf } from '../../../core/files/path';
import { unusedMaps } from '../../../core/materials/generate/unused';
import { isSourceImage } from '../../../core/textures/image-files';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { showChoices } from '../../ui/choices';
import { PathEnd } from '../../ui/PathEnd';
import { COLUMNS, dragSource, putInSlot, slotsOf } from './cells';
import type { SetRow } from './rows';

const MAX_SHOWN = 40;

interface Props {
  readonly row: SetRow;
  /** The unused images that carry the set's name. */
  readonly own: readonly string[];
  /** Those that carry no set's name, in any folder. */
  readonly strays: readonly string[];
}

/** The images beside the set on show that go into nothing, ready to be dragged onto a cell. */
export function LooseImages({ row, own, strays }: Props) {
  const { set } = row.material;
  const unused = unusedMaps(set, row.template, own);
  const beside = strays.filter((path) => folderOf(path) === set.folder);
  const images = [
    ...unused.toSorted((a, b) => b.severity.localeCompare(a.severity)),
    ...beside.map((file) => ({ file, severity: 'info', message: 'It belongs to no set.' })),
  ];
  if (images.length === 0) return null;
  const slots = COLUMNS.flatMap(({ id }) => slotsOf(row, id));
  const usesOf = (path: string) =>
    (isSourceImage(path) ? slots : []).map(({ key, label }) => ({
      label: `Use as ${label.toLowerCase()}`,
      run: () => putInSlot(set, key, path),
    }));
  return (
    <section className="set-panel" aria-label="Images not used">
      <div className="row">
        <h2>Not used ({images.length.toLocaleString('en')})</h2>
        <span className="muted">Drag one onto a cell, or click it.</span>
      </div>
      <ul className="loose-images">
        {images.slice(0, MAX_SHOWN).map(({ file, severity, message }) => (
          <li key={file}>
            <button
              type="button"
              className={`loose-image ${severity}-level`}
              aria-label={nameOf(file)}
              title={message}
              onClick={() => void showChoices(nameOf(file), message, usesOf(file))}
              {...dragSource(file)}
            >
              <Thumbnail path={file} size={28} />
              <PathEnd>{nameOf(file)}</PathEnd>
            </button>
          </li>
        ))}
        {images.length > MAX_SHOWN && <li className="muted">A cell’s picker has the rest.</li>}
      </ul>
    </section>
  );
}
