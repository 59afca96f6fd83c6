import { X } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { worstFirst } from '../../core/base/problem';
import { Banner } from './Banner';
import { Button, IconButton } from './Button';
import { Dialog, showDialog } from './Dialog';
import { beginStep, dismissAll, foremost, type Notice, useNotices } from './notices';
import { SeverityIcon } from './SeverityIcon';
import { useSize } from './size';

const STEP_EVENTS = ['pointerdown', 'keydown', 'drop'];

/** The latest step's notices, in room of its own at the foot of the window, so that it covers nothing. */
export function NoticeBar() {
  const { notices } = useNotices();
  const latest = notices.at(-1);
  useEffect(() => {
    for (const type of STEP_EVENTS) addEventListener(type, beginStep, true);
    return () => STEP_EVENTS.forEach((type) => removeEventListener(type, beginStep, true));
  }, []);
  return (
    // The attribute keeps notices readable and clickable while a dialog is open.
    <div className="notices" role="status" data-react-aria-top-layer>
      {latest && <Foremost key={latest.step} all={notices} />}
    </div>
  );
}

function Foremost({ all }: { all: readonly Notice[] }) {
  const shown = foremost(all);
  const severity = shown[0]?.severity ?? 'info';
  const more = all.length - shown.length;
  const text = useRef<HTMLParagraphElement>(null);
  const { height, width } = useSize(text);
  const [isCut, setIsCut] = useState(false);
  useEffect(() => {
    setIsCut(height > 0 && (text.current?.scrollHeight ?? 0) > height + 1);
  }, [height, width, all]);
  return (
    <div className={`notice banner ${severity}`} role={severity === 'error' ? 'alert' : undefined}>
      <SeverityIcon severity={severity} />
      <p ref={text}>
        {shown.map(({ message }) => (
          <span key={message}>{message} </span>
        ))}
      </p>
      {(isCut || more > 0) && (
        <Button variant="link" onPress={() => void showAll(all)}>
          {more > 0 ? `${more} more` : 'Read all'}
        </Button>
      )}
      <IconButton icon={X} label="Dismiss" onPress={dismissAll} />
    </div>
  );
}

function showAll(notices: readonly Notice[]): Promise<unknown> {
  dismissAll();
  return showDialog((close) => (
    <Dialog title="Messages" size="wide" onClose={close}>
      <div className="card notice-list" role="group" aria-label="Messages" tabIndex={0}>
        {worstFirst(notices).map(({ message, severity }) => (
          <Banner key={message} severity={severity}>
            {message}
          </Banner>
        ))}
      </div>
    </Dialog>
  ));
}
