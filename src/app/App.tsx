import { QueryClientProvider } from '@tanstack/react-query';
import { type ComponentType, useEffect, useState } from 'react';
import { queryClient } from './session/queries';
import { useSessionStore } from './session/store';
import { useShortcuts } from './shell/keys';
import { useIsOpening } from './start/opening';
import { StartScreen } from './start/StartScreen';
import { OpenDialogs } from './ui/Dialog';
import { Guarded } from './ui/Loaded';
import { NoticeList } from './ui/NoticeList';
import { attempt } from './ui/notices';

export function App() {
  const opening = useSessionStore(({ session }) => session?.opening);
  const Shell = useShell(useIsOpening() || opening !== undefined);
  useShortcuts();
  return (
    <QueryClientProvider client={queryClient}>
      <Guarded key={opening}>
        {opening !== undefined && Shell ? <Shell /> : <StartScreen />}
      </Guarded>
      <Guarded>
        <OpenDialogs />
      </Guarded>
      <NoticeList />
    </QueryClientProvider>
  );
}

/** Loads while the project opens. With `lazy`, React would hold it back for 300 ms behind a fallback. */
function useShell(isWanted: boolean): ComponentType | undefined {
  const [shell, setShell] = useState<{ default: ComponentType }>();
  useEffect(() => {
    if (isWanted) void attempt(() => import('./shell/Shell').then(setShell));
  }, [isWanted]);
  return shell?.default;
}
