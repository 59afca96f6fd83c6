import { expect } from '@playwright/test';
import { decode } from 'fast-png';
import { encodePng } from '../../src/core/formats/image/png-write';
import { encodeTexture } from '../../src/core/textures/encode-texture';

/** An image whose pixels come from `paint(u, v)`, as red, green and blue from 0 to 255. */
function image(paint, side = 32) {
  const pixels = new Uint8Array(side * side * 4);
  for (let at = 0; at < side * side; at++) {
    pixels.set([...paint((at % side) / side, Math.floor(at / side) / side), 255], at * 4);
  }
  return { width: side, height: side, pixels };
}

export const texture = (name, paint, side) => encodeTexture(image(paint, side), name).bytes;
export const png = (paint) => encodePng(image(paint));

export const solid = (values) => `#(argb,8,8,3)color(${values})`;

/** Material text, with these textures by stage number. */
export function shaderText(shader, stages = {}, more = '') {
  const classes = Object.entries(stages).map(
    ([number, name]) => `class Stage${number}\n{\n\ttexture = "${name}";\n};\n`,
  );
  return `${more}\nPixelShaderID = "${shader}";\n${classes.join('')}`;
}

export function superText(stages = {}, specular = 0) {
  const lighting = `specular[] = {${specular}, ${specular}, ${specular}, 1};\nspecularPower = 60;`;
  return shaderText('Super', stages, lighting);
}

/** In the game's left-handed space, someone who looks along +Z has +X on their right. */
export function square(texture) {
  const corners = [
    [0, 1],
    [1, 1],
    [1, 0],
    [0, 0],
  ].map(([u, v]) => ({ position: [u, 1 - v, 0], normal: [0, 0, -1], uv: [u, v] }));
  return { corners, texture, material: 'mod\\a.rvmat' };
}

export async function open({ app, page, newFolder }, file, files) {
  await app.open(newFolder('mod').write({ $PBOPREFIX$: 'mod', ...files }), 'Files');
  await app.palette(file);
  return new Preview(page);
}

export async function retype(page, text) {
  await page.getByRole('tab', { name: 'Text' }).click();
  await page.getByRole('textbox', { name: /^Text of/ }).fill(text);
}

/** The 3D preview on a page, and its pixels. */
export class Preview {
  constructor(page) {
    this.page = page;
    this.panel = page.getByRole('region', { name: '3D preview' });
    this.canvas = this.panel.locator('canvas');
    this.notes = this.panel.getByRole('listitem');
  }

  async choose(label, option) {
    await this.page.getByRole('button', { name: label }).click();
    await this.page.getByRole('option', { name: option, exact: true }).click();
    await expect(this.page.getByRole('listbox')).toBeHidden();
  }

  /** Takes the light to a place on its ball, from -1 to 1 with Y up. */
  async light(x, y) {
    const ball = this.panel.getByRole('slider', { name: 'Light' });
    const { width, height } = await ball.boundingBox();
    await ball.click({ position: { x: ((1 + x) * width) / 2, y: ((1 - y) * height) / 2 } });
  }

  async settle() {
    await expect(this.panel).toHaveAttribute('aria-busy', 'false', { timeout: 30_000 });
    await expect(this.canvas).toHaveAttribute('aria-busy', 'false', { timeout: 30_000 });
  }

  /** What is on screen. Places are from the centre, in shorter sides of the canvas, with Y up. */
  async picture() {
    await this.settle();
    const { width, height, data, channels } = decode(await this.canvas.screenshot());
    const side = Math.min(width, height);
    const colour = (x, y) => {
      const at = Math.round(height / 2 - y * side) * width + Math.round(width / 2 + x * side);
      return [...data.subarray(at * channels, at * channels + 3)];
    };
    const brightness = (x, y) => colour(x, y).reduce((sum, value) => sum + value) / 3;
    const steps = Array.from({ length: 41 }, (_, at) => (at - 20) / 80);
    const middle = steps.flatMap((x) => steps.map((y) => brightness(x, y)));
    const hue = (x, y) => ['red', 'green', 'blue'][colour(x, y).indexOf(Math.max(...colour(x, y)))];
    return { colour, brightness, hue, middle, brightest: Math.max(...middle) };
  }
}
