import { useEffect, useRef } from 'react';
import { create } from 'zustand';

type Area = 'panel' | 'file-search' | 'pack' | 'file-list' | 'folder';

const useRequest = create<{ area?: Area }>(() => ({}));

/** Sends the keyboard to a part of the screen, as soon as that part is there. */
export function requestFocus(area: Area): void {
  useRequest.setState({ area });
}

/** Returns a ref for the area. The focus goes to its first `selector`, or else to the area itself. */
export function useFocusArea(area: Area, selector: string) {
  const ref = useRef<HTMLDivElement>(null);
  const isWanted = useRequest((request) => request.area === area);
  useEffect(() => {
    if (!isWanted) return;
    // Waits a frame, since the palette holds the focus until it has closed.
    const frame = requestAnimationFrame(() => {
      (ref.current?.querySelector<HTMLElement>(selector) ?? ref.current)?.focus();
      useRequest.setState({ area: undefined });
    });
    return () => cancelAnimationFrame(frame);
  }, [isWanted, selector]);
  // If the area itself has the focus, passes it on to `selector` once that has loaded.
  useEffect(() => {
    const { current } = ref;
    if (!current) return;
    const observer = new MutationObserver(() => {
      if (document.activeElement === current) current.querySelector<HTMLElement>(selector)?.focus();
    });
    observer.observe(current, { childList: true, subtree: true });
    return () => observer.disconnect();
  }, [selector]);
  return ref;
}

/**
 * Catches the focus when the element that has it is removed or disabled, as a button is while it
 * works. It goes to the open dialog, else to where it was before any dialog, else to the tree that
 * was used last, else to the first tree or list on screen. Returns the function that stops this.
 */
export function catchLostFocus(): () => void {
  let last: Element | undefined;
  let opener: HTMLElement | undefined;
  let lastTree: HTMLElement | undefined;
  const note = ({ target }: FocusEvent) => {
    if (!(target instanceof HTMLElement)) return;
    last = target;
    if (!target.closest('[role=dialog]')) opener = target;
    if (target.matches('main [role=tree]')) lastTree = target;
  };
  const restore = () => {
    if (!document.activeElement?.matches('body, :disabled')) return;
    const homes = [
      [...document.querySelectorAll<HTMLElement>('[role=dialog]')].at(-1),
      opener,
      lastTree,
      document.querySelector<HTMLElement>('main [role=tree]'),
      document.querySelector<HTMLElement>('main [role=listbox]'),
    ];
    homes.find((home) => home && canHoldFocus(home))?.focus({ preventScroll: true });
  };
  const observer = new MutationObserver(() => {
    if (!last || canHoldFocus(last)) return;
    // Waits two frames, since a dialog gives the focus back to its opener in the first.
    requestAnimationFrame(() => requestAnimationFrame(restore));
  });
  document.addEventListener('focusin', note);
  observer.observe(document.body, {
    childList: true,
    subtree: true,
    attributeFilter: ['disabled'],
  });
  return () => {
    document.removeEventListener('focusin', note);
    observer.disconnect();
  };
}

function canHoldFocus(element: Element): boolean {
  return element.isConnected && !element.matches(':disabled');
}
