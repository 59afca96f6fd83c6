import { X } from 'lucide-react';
import { IconButton } from './Button';
import { dismiss, useNotices } from './notices';
import { SeverityIcon } from './SeverityIcon';

export function NoticeList() {
  const { notices } = useNotices();
  return (
    // The attribute keeps notices readable and clickable while a dialog is open.
    <div className="notices stack" role="status" data-react-aria-top-layer>
      {notices.map((notice) => (
        <div
          key={notice.message}
          className="notice row"
          role={notice.severity === 'error' ? 'alert' : undefined}
        >
          <SeverityIcon severity={notice.severity} />
          <p>{notice.message}</p>
          <IconButton icon={X} label="Dismiss" onPress={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
