import { type ReactNode, useState } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { ErrorBoundary } from './Loaded';

interface Props {
  readonly list?: ReactNode;
  readonly children: ReactNode;
  readonly inspector?: ReactNode;
  readonly listWidth?: number;
  readonly inspectorWidth?: number;
}

/** The widths are for a window up to this wide. In a wider one the sides start somewhat wider too. */
const NARROW_WINDOW = 1440;

const SIDE = {
  className: 'fill side',
  minSize: 170,
  groupResizeBehavior: 'preserve-pixel-size',
} as const;

/** A workspace's resizable columns: a list, the main view and an inspector. */
export function Panes({ list, children, inspector, listWidth = 240, inspectorWidth = 310 }: Props) {
  const [roominess] = useState(() => Math.min(Math.max(innerWidth / NARROW_WINDOW, 1), 1.3));
  return (
    <Group className="grow">
      {list && (
        <>
          <Panel id="list" {...SIDE} defaultSize={listWidth * roominess}>
            <ErrorBoundary>{list}</ErrorBoundary>
          </Panel>
          <Separator className="separator" aria-label="Resize the list" />
        </>
      )}
      <Panel id="main" className="fill" minSize={280}>
        <ErrorBoundary>{children}</ErrorBoundary>
      </Panel>
      {inspector && (
        <>
          <Separator className="separator" aria-label="Resize the inspector" />
          <Panel id="inspector" {...SIDE} defaultSize={inspectorWidth * roominess}>
            <aside className="fill" aria-label="Inspector">
              <ErrorBoundary>{inspector}</ErrorBoundary>
            </aside>
          </Panel>
        </>
      )}
    </Group>
  );
}
