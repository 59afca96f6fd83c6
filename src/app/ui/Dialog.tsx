import { Fragment, type ReactNode } from 'react';
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { create } from 'zustand';
import { Button } from './Button';

const useDialogs = create<{ open: readonly { key: number; element: ReactNode }[] }>(() => ({
  open: [],
}));
let dialogCount = 0;

/** Shows a dialog until it calls `close`, and resolves with what it passed. */
export function showDialog<T = void>(
  render: (close: (result?: T) => void) => ReactNode,
): Promise<T | undefined> {
  return new Promise((resolve) => {
    const key = ++dialogCount;
    const element = render((result) => {
      useDialogs.setState(({ open }) => ({ open: open.filter((dialog) => dialog.key !== key) }));
      resolve(result);
    });
    useDialogs.setState(({ open }) => ({ open: [...open, { key, element }] }));
  });
}

export function isDialogOpen(): boolean {
  return useDialogs.getState().open.length > 0;
}

export function OpenDialogs() {
  return useDialogs().open.map(({ key, element }) => <Fragment key={key}>{element}</Fragment>);
}

interface FrameProps {
  readonly title: string;
  readonly size?: 'wide';
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A modal box without a heading or buttons, which a click outside closes if `isDismissable`. */
export function DialogFrame({
  title,
  size,
  onClose,
  children,
  isDismissable,
}: FrameProps & { isDismissable?: boolean }) {
  return (
    <ModalOverlay
      className="backdrop"
      isOpen
      isDismissable={isDismissable}
      onOpenChange={() => onClose()}
    >
      <Modal className={`dialog ${size ?? ''}`}>
        <AriaDialog aria-label={title}>{children}</AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}

/** `actions` are the buttons beside Cancel; without any, that button says Close. */
export function Dialog({ children, actions, ...frame }: FrameProps & { actions?: ReactNode }) {
  return (
    <DialogFrame {...frame}>
      <Heading className="dialog-title" slot="title">
        {frame.title}
      </Heading>
      <div className="dialog-body stack">{children}</div>
      <div className="dialog-actions row">
        <Button onPress={() => frame.onClose()}>{actions ? 'Cancel' : 'Close'}</Button>
        {actions}
      </div>
    </DialogFrame>
  );
}
