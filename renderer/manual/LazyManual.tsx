import { NonIdealState, Spinner } from '@blueprintjs/core';
import { lazy, Suspense } from 'react';
import { isDesktop } from '../host/host.ts';

const load = () => import('./ManualPage.tsx');
const ManualPage = lazy(async () => ({ default: (await load()).ManualPage }));

// A browser never asks again for a part that failed, so a served page fetches this while its server is known to be there.
if (!isDesktop) void Promise.allSettled([load()]);

export function LazyManual() {
  return (
    <Suspense fallback={<NonIdealState icon={<Spinner />} />}>
      <ManualPage />
    </Suspense>
  );
}
