import { useMemo, useState } from 'react';
import { RadioButton, RadioField, RadioGroup } from 'react-aria-components';
import { ProblemError } from '../../core/base/problem';
import { editSettings } from '../../core/context/edit-settings';
import { SETTINGS_FILE } from '../../core/context/settings';
import type { EncodingRule } from '../../core/files/encoding-rules';
import { nameOf } from '../../core/files/path';
import {
  type CodePage,
  decodeCodePage,
  describeCodePage,
} from '../../core/formats/text/code-pages';
import { sampleOf } from '../../core/formats/text/guess-code-page';
import type { CodePageUse } from '../../core/formats/text/names';
import { Button } from '../ui/Button';
import { Checkbox } from '../ui/Checkbox';
import { Dialog, showDialog } from '../ui/Dialog';
import { edit } from './edit';
import { session } from './store';

const SAMPLE_LETTERS = 120;

interface Answer {
  readonly page: CodePage;
  readonly isForAll: boolean;
}

interface Props {
  readonly title: string;
  readonly use: CodePageUse;
  readonly action: string;
  /** The label of an optional checkbox that applies the choice to all such files. */
  readonly forAll?: string;
}

/** Shows some words in each code page, to pick the one that reads right. Undefined if cancelled. */
export function askForCodePage(props: Props): Promise<Answer | undefined> {
  return showDialog<Answer>((close) => <CodePageDialog {...props} close={close} />);
}

/** Asks for the code page of a project's file, and stages the answer as a setting. */
export async function chooseCodePage(path: string, use: CodePageUse, forAll: string) {
  const title = `Code page of ${nameOf(path)}`;
  const answer = await askForCodePage({ title, use, action: 'Apply', forAll });
  if (!answer) return;
  // A file at the root gets `./`, since a bare name would match in every folder.
  const files = answer.isForAll ? undefined : path.includes('/') ? path : `./${path}`;
  const isReplaced = (rule: EncodingRule) =>
    rule.files === files && use.candidates.includes(rule.encoding);
  await edit(`Read as ${answer.page}`, (project) => {
    // Faulty settings are not edited: they read as the defaults, so their rules would be lost.
    const fault = session().settingsProblems.find(({ severity }) => severity === 'error');
    if (fault) throw ProblemError.from(fault);
    const rules = project.settings.encodings;
    const old = rules.findLastIndex(isReplaced);
    const encodings = [...rules.filter((_, at) => at !== old), { files, encoding: answer.page }];
    return editSettings(project, { encodings });
  });
}

function CodePageDialog({
  title,
  use,
  action,
  forAll,
  close,
}: Props & { close: (answer?: Answer) => void }) {
  const [page, setPage] = useState(use.page);
  const [isForAll, setIsForAll] = useState(false);
  const options = useMemo(() => {
    const sample = sampleOf(use.texts);
    return use.candidates.map((id) => ({ id, words: decodeCodePage(sample, id)?.text }));
  }, [use]);
  return (
    <Dialog
      title={title}
      onClose={close}
      actions={
        <Button variant="primary" onPress={() => close({ page, isForAll })}>
          {action}
        </Button>
      }
    >
      <p>The file does not say which code page it is in. Pick the line that reads right.</p>
      <RadioGroup
        className="card code-pages"
        aria-label="Code page"
        value={page}
        onChange={(id) => setPage(id as CodePage)}
      >
        {options.map(({ id, words }) => (
          <RadioField
            key={id}
            value={id}
            isDisabled={words === undefined}
            autoFocus={id === use.page}
          >
            <RadioButton>
              <span className="ellipsis">{words?.slice(0, SAMPLE_LETTERS) ?? 'Does not fit'}</span>
              <span className="muted">{describeCodePage(id)}</span>
            </RadioButton>
          </RadioField>
        ))}
      </RadioGroup>
      {forAll && (
        <>
          <Checkbox label={forAll} isSelected={isForAll} onChange={setIsForAll} />
          <p className="muted">
            The choice is kept in {SETTINGS_FILE}. The file itself is not changed.
          </p>
        </>
      )}
    </Dialog>
  );
}
