import type { FileHandle } from 'node:fs/promises';
import type { PlacedBytes } from '../../core/export/zip/output';

/** An open file as the kind of stream that a browser's save picker gives. It is left open. */
export function streamInto(file: FileHandle): WritableStream<PlacedBytes> {
  return new WritableStream({
    async write({ data, position }) {
      for (let at = 0; at < data.length;) {
        at += (await file.write(data, at, data.length - at, position + at)).bytesWritten;
      }
    },
  });
}
