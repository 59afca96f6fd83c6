import { useState } from 'react';
import { nameOf } from '../../../core/files/path';
import { type FileBytes, useFileBytes } from '../../parts/preview/file-bytes';
import { type Defer, useResource } from '../../parts/preview/resource';
import type { PreviewProps, ThumbnailProps } from '../../parts/preview/viewer';
import { Failure, Loading } from '../../ui/Loaded';
import { TextField } from '../../ui/TextField';

const SENTENCE = 'Pack my box with five dozen liquor jugs';
const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ abcdefghijklmnopqrstuvwxyz 0123456789 .,:;!?&@()';
const SIZES = [12, 16, 24, 36, 56];

let fontCount = 0;

export default function FontPreview({ path, effects }: PreviewProps) {
  const { fontFamily, error } = useFont(path);
  const [sample, setSample] = useState('');
  if (error) return <Failure error={error} />;
  if (!fontFamily) return <Loading />;
  return (
    <section
      className="font-preview scroll stack"
      aria-label={`Specimen of ${nameOf(path)}`}
      tabIndex={0}
    >
      <TextField
        label="Sample text"
        hideLabel
        placeholder="Type your own sample"
        value={sample}
        onInput={setSample}
      />
      <p className="font-alphabet" style={{ fontFamily }}>
        {effects?.characters ?? ALPHABET}
      </p>
      {SIZES.map((fontSize) => (
        <p key={fontSize} className="font-line">
          <span className="muted">{fontSize}</span>
          <span className="ellipsis" style={{ fontFamily, fontSize }}>
            {sample || SENTENCE}
          </span>
        </p>
      ))}
    </section>
  );
}

export function FontThumbnail({ path, size, fallback }: ThumbnailProps) {
  const { fontFamily } = useFont(path);
  if (!fontFamily) return fallback;
  return (
    <span className="font-thumbnail" style={{ fontFamily, fontSize: size * 0.45 }} aria-hidden />
  );
}

function useFont(path: string) {
  const file = useFileBytes(path);
  const { value, error } = useResource(file.data, loadFont);
  return { fontFamily: value, error: file.error ?? error };
}

async function loadFont({ path, bytes }: FileBytes, defer: Defer): Promise<string> {
  const family = `preview-${++fontCount}`;
  const face = await new FontFace(family, bytes).load().catch((cause: unknown) => {
    throw new Error(`${nameOf(path)} is damaged, or is not a TTF, OTF or WOFF font.`, { cause });
  });
  document.fonts.add(face);
  defer(() => document.fonts.delete(face));
  return family;
}
