import './set-up.ts';
import { BlueprintProvider } from '@blueprintjs/core';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App.tsx';
import { ErrorBoundary } from './shell/ErrorBoundary.tsx';
import { followHost } from './state/follow-host.ts';

followHost();

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <BlueprintProvider>
      <ErrorBoundary what="The workbench">
        <App />
      </ErrorBoundary>
    </BlueprintProvider>
  </StrictMode>,
);
