// What must happen before any other module runs.
import '@blueprintjs/core/lib/css/blueprint.css';
import './shell/theme.css';
import { FocusStyleManager } from '@blueprintjs/core';
import * as z from 'zod';
import { watchInput } from './shell/focus.ts';

// The content security policy forbids the code that zod would generate.
z.config({ jitless: true });
FocusStyleManager.onlyShowFocusOnTabs();
watchInput();
