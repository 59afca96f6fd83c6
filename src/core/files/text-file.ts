import type { Bytes } from '../base/bytes';
import { type Problem, ProblemError } from '../base/problem';
import { type CodePage, describeCodePage, TEXT_CODE_PAGES } from '../formats/text/code-pages';
import {
  assertTextSize,
  codePageOf,
  type DecodedText,
  decodeText,
  encodeText,
  wasGuessed,
} from '../formats/text/encoding';
import type { Write } from './changes';
import { notFound, type ReadableFileSystem } from './file-system';

export interface TextFile extends DecodedText {
  readonly path: string;
  readonly bytes: Bytes;
}

export async function readTextFile(fs: ReadableFileSystem, path: string): Promise<TextFile> {
  const stat = await fs.stat(path);
  if (!stat) throw notFound(path);
  if (stat.kind === 'folder') {
    throw new ProblemError('missing-file', 'This is a folder, not a file.', { file: path });
  }
  assertTextSize(stat.size);
  return toTextFile(path, await fs.read(path), stat.codePages);
}

export function toTextFile(path: string, bytes: Bytes, chosen?: readonly CodePage[]): TextFile {
  return { path, bytes, ...decodeText(bytes, chosen) };
}

/** Gives a file new text in the encoding that it has. */
export function rewriteText(file: TextFile, text: string): Write {
  const bytes = encodeText(text, file.encoding);
  return { kind: 'write', path: file.path, bytes, madeFrom: file.bytes };
}

/** A new UTF-8 file. */
export function writeText(path: string, text: string): Write {
  return { kind: 'write', path, bytes: encodeText(text) };
}

/** Says so where the file's encoding had to be guessed. */
export function encodingProblems({ path, encoding }: TextFile): Problem[] {
  if (!wasGuessed(encoding)) return [];
  const page = codePageOf(encoding);
  if (page) return [guessedCodePage(path, 'The text is', page, TEXT_CODE_PAGES)];
  const message = `The file is not UTF-8 and has no byte-order mark, so it was read as ${encoding.charset}.`;
  return [{ code: 'guessed-encoding', severity: 'info', file: path, message }];
}

/** `subject` opens the message: "The text is". */
export function guessedCodePage(
  file: string,
  subject: string,
  page: CodePage,
  candidates: readonly CodePage[],
): Problem {
  const others = candidates.filter((other) => other !== page).join(', ');
  const message = `${subject} not UTF-8, and ${describeCodePage(page)} was guessed. If that is wrong, choose another (${others}) in the app or with --encoding.`;
  return { code: 'guessed-encoding', severity: 'info', file, message };
}
