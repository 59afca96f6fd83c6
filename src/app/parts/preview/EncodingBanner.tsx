import type { TextFile } from '../../../core/files/text-file';
import { describeCodePage, TEXT_CODE_PAGES } from '../../../core/formats/text/code-pages';
import { codePageOf, wasGuessed } from '../../../core/formats/text/encoding';
import type { CodePageUse } from '../../../core/formats/text/names';
import { chooseCodePage } from '../../session/CodePageDialog';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';

/** Says how a text was read, where the file itself does not tell. */
export function EncodingBanner({ file }: { file: Omit<TextFile, 'text'> }) {
  const { path, bytes, encoding } = file;
  const page = codePageOf(encoding);
  if (page) {
    const isChosen = !wasGuessed(encoding);
    const use = { page, isChosen, candidates: TEXT_CODE_PAGES, texts: [bytes] };
    const forAll = 'Use it for all text in the project that is not UTF-8';
    return <CodePageBanner path={path} use={use} opening="Read and saved as" forAll={forAll} />;
  }
  return (
    wasGuessed(encoding) && (
      <Banner severity="info">
        This file is not UTF-8. It was read as {encoding.charset}, and will be saved that way.
      </Banner>
    )
  );
}

interface Props {
  readonly path: string;
  readonly use: CodePageUse;
  readonly opening: string;
  readonly forAll: string;
}

export function CodePageBanner({ path, use, opening, forAll }: Props) {
  return (
    <Banner severity="info">
      <span>
        {opening} {describeCodePage(use.page)},{' '}
        {use.isChosen ? 'as the settings say' : 'which is a guess'}.{' '}
        <Button variant="link" onPress={() => void chooseCodePage(path, use, forAll)}>
          Change code page…
        </Button>
      </span>
    </Banner>
  );
}
