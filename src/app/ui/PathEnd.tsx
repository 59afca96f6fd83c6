import { Fragment } from 'react';
import { splitName, wordsOf } from './names';

interface Props {
  readonly children: string;
  readonly className?: string;
  /** The tooltip, if it is to say more than the name. */
  readonly title?: string;
}

/**
 * A name or a path that keeps its end and loses its middle where there is no room. The style sheet
 * draws the two parts, so the text stays whole for copying, finding and screen readers.
 */
export function PathEnd({ children: name, className = '', title = name }: Props) {
  const { start, end, isMidWord } = splitName(name);
  return (
    <span
      className={`path-end ${isMidWord ? 'one-line' : ''} ${className}`}
      title={title}
      data-start={start}
      data-end={end}
    >
      <span>{name}</span>
    </span>
  );
}

/** A name or a path in full, which wraps between its words. */
export function WholePath({ children: name }: Pick<Props, 'children'>) {
  return wordsOf(name).map((word, at) => (
    <Fragment key={at}>
      {at > 0 && <wbr />}
      {word}
    </Fragment>
  ));
}
