import { QueryClientProvider } from '@tanstack/react-query';
import { lazy } from 'react';
import { queryClient } from './session/queries';
import { useSessionStore } from './session/store';
import { useShortcuts } from './shell/keys';
import { StartScreen } from './start/StartScreen';
import { OpenDialogs } from './ui/Dialog';
import { Guarded } from './ui/Loaded';
import { NoticeList } from './ui/NoticeList';

const Shell = lazy(() => import('./shell/Shell'));

export function App() {
  const opening = useSessionStore(({ session }) => session?.opening);
  useShortcuts();
  return (
    <QueryClientProvider client={queryClient}>
      <Guarded key={opening}>{opening === undefined ? <StartScreen /> : <Shell />}</Guarded>
      <Guarded>
        <OpenDialogs />
      </Guarded>
      <NoticeList />
    </QueryClientProvider>
  );
}
