import { takeDrop } from '../../../platform/browser/drop';
import { attempt } from '../../ui/notices';
import { prepareToOpen } from './opening';

/** Elements with one of these attributes take files dropped from outside the browser. */
const TARGETS = '[data-drop-folder], [data-drop-pack], [data-drop-mount], [data-drop-cell]';

const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files') ?? false;
const targetOf = ({ target }: DragEvent) =>
  target instanceof Element ? target.closest<HTMLElement>(TARGETS) : null;

/** Makes a drop work anywhere in the window, and marks the element that would take it. */
export function acceptFileDrops(): void {
  let marked: Element | undefined;
  const mark = (element?: Element) => {
    if (element === marked) return;
    marked?.removeAttribute('data-receiving');
    (marked = element)?.setAttribute('data-receiving', '');
  };

  addEventListener('dragenter', (event) => {
    if (carriesFiles(event)) prepareToOpen();
  });
  addEventListener('dragover', (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    mark(targetOf(event) ?? document.body);
  });
  addEventListener('dragleave', (event) => {
    if (!event.relatedTarget) mark();
  });
  // Captured, or the text editor would paste the file's content.
  addEventListener(
    'drop',
    (event) => {
      mark();
      if (!event.dataTransfer || !carriesFiles(event)) return;
      event.preventDefault();
      event.stopPropagation();
      const items = takeDrop(event.dataTransfer);
      const target = targetOf(event)?.dataset;
      void attempt(async () => (await import('../receive-drop')).receiveDrop(await items, target));
    },
    { capture: true },
  );
}
