/** Runs in the page. Counts, from outside the app, what it reads of textures and asks of WebGL. */
export function meter() {
  const counts = { textureBytes: 0, uploads: 0, programs: 0, draws: 0 };
  const contexts = new Set();
  const sizes = new Map();
  const watch = (type, name, note) => {
    const original = type.prototype[name];
    type.prototype[name] = function (...values) {
      const result = original.apply(this, values);
      note(this, values, result);
      return result;
    };
  };

  const textureBlobs = new WeakSet();
  const isTexture = (blob) => blob.name?.endsWith('.paa') || textureBlobs.has(blob);
  watch(Blob, 'slice', (blob, _, part) => isTexture(blob) && textureBlobs.add(part));
  for (const name of ['arrayBuffer', 'bytes', 'stream']) {
    watch(Blob, name, (blob) => isTexture(blob) && (counts.textureBytes += blob.size));
  }

  const GL = WebGL2RenderingContext;
  watch(GL, 'texStorage2D', (gl, [, levels, , width, height]) => {
    counts.uploads++;
    sizes.set(
      gl.getParameter(gl.TEXTURE_BINDING_2D),
      width * height * 4 * (levels > 1 ? 4 / 3 : 1),
    );
  });
  watch(GL, 'bufferData', (gl, [target, data]) => {
    const binding =
      target === gl.ARRAY_BUFFER ? gl.ARRAY_BUFFER_BINDING : gl.ELEMENT_ARRAY_BUFFER_BINDING;
    sizes.set(gl.getParameter(binding), data.byteLength);
  });
  for (const name of ['deleteTexture', 'deleteBuffer'])
    watch(GL, name, (_, [object]) => sizes.delete(object));
  watch(GL, 'linkProgram', () => counts.programs++);
  watch(GL, 'clear', (gl) => {
    counts.draws++;
    contexts.add(gl);
  });

  globalThis.readMeter = () => ({
    ...counts,
    contexts: contexts.size,
    gpuBytes: [...sizes.values()].reduce((sum, size) => sum + size, 0),
  });
}

export function readMeter(page) {
  return page.evaluate(() => globalThis.readMeter());
}
