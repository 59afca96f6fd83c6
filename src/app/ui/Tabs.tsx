import type { ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs as AriaTabs } from 'react-aria-components';
import { ErrorBoundary } from './Loaded';

interface Props<Id extends string> {
  readonly label: string;
  readonly tabs: readonly {
    readonly id: Id;
    readonly label: string;
    readonly content: ReactNode;
  }[];
  /** Leave both out to let the tabs keep their own state. */
  readonly value?: Id;
  readonly onChange?: (id: Id) => void;
  /** What stands in the toolbar before and after the tabs. */
  readonly before?: ReactNode;
  readonly after?: ReactNode;
}

export function Tabs<Id extends string>({
  label,
  tabs,
  value,
  onChange,
  before,
  after,
}: Props<Id>) {
  return (
    <AriaTabs
      className="fill tabs"
      selectedKey={value}
      onSelectionChange={(id) => onChange?.(id as Id)}
    >
      <div className="toolbar">
        {before}
        <TabList className="tab-list" aria-label={label}>
          {tabs.map((tab) => (
            <Tab key={tab.id} id={tab.id}>
              {tab.label}
            </Tab>
          ))}
        </TabList>
        {after}
      </div>
      {tabs.map((tab) => (
        <TabPanel key={tab.id} id={tab.id} className="fill">
          <ErrorBoundary>{tab.content}</ErrorBoundary>
        </TabPanel>
      ))}
    </AriaTabs>
  );
}
