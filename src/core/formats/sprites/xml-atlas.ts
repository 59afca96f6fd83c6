import type { Element } from '../web/xml';
import type { Frame, Sheet } from './sheet';

/** Starling's `TextureAtlas`. Undefined for XML that describes no frames. */
export function readXmlAtlas(elements: readonly Element[]): Sheet | undefined {
  const frames = elements.filter(({ name }) => name === 'SubTexture').map(frameOf);
  const pages = [elements[0]?.attribute('imagePath')?.value];
  return frames.length > 0 ? { pages, frames, animations: [] } : undefined;
}

function frameOf(element: Element): Frame {
  const text = (name: string) => element.attribute(name)?.value;
  const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map(
    (name) => Number(text(name)) || 0,
  );
  const area = { x, y, width, height };
  return { name: text('name') ?? '', page: 0, area, isRotated: text('rotated') === 'true' };
}
