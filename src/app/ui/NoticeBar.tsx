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

/** One notice at a time, in room of its own at the foot of the window, so that it covers nothing. */
export function NoticeBar() {
  const { notices } = useNotices();
  const notice = foremost(notices);
  useEffect(() => {
    for (const type of STEP_EVENTS) addEventListener(type, beginStep, true);
    return () => STEP_EVENTS.forEach((type) => removeEventListener(type, beginStep, true));
  }, []);
  return (
    // The attribute keeps notices readable and clickable while a dialog is open.
    <div className="notices" role="status" data-react-aria-top-layer>
      {notice && <Foremost key={notice.message} notice={notice} all={notices} />}
    </div>
  );
}

function Foremost({ notice, all }: { notice: Notice; all: readonly Notice[] }) {
  const text = useRef<HTMLParagraphElement>(null);
  const { height, width } = useSize(text);
  const [isCut, setIsCut] = useState(false);
  useEffect(
    () => setIsCut(height > 0 && (text.current?.scrollHeight ?? 0) > height),
    [height, width],
  );
  return (
    <div
      className={`notice banner ${notice.severity}`}
      role={notice.severity === 'error' ? 'alert' : undefined}
    >
      <SeverityIcon severity={notice.severity} />
      <p ref={text}>{notice.message}</p>
      {(isCut || all.length > 1) && (
        <Button variant="link" onPress={() => void showAll(all)}>
          {all.length > 1 ? `${all.length - 1} more` : 'Read all'}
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
