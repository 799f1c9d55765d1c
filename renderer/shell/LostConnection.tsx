import { Button, InputGroup } from '@blueprintjs/core';
import { useState, type SyntheticEvent } from 'react';
import { unsavedEdits } from '../state/autosave.ts';
import { useStore } from '../state/store.ts';
import { carrying } from '../state/stranded-edits.ts';
import { Banner } from './Banner.tsx';

export const lostConnection =
  'The connection to the server is lost; trying again. If the server was restarted, open the new address that it printed.';

/** As `coilflow serve` prints it. Edits are carried to no other. */
const served = /http:\/\/(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?\/[\da-f]{48}\//;

export function LostConnection() {
  const [typed, setTyped] = useState('');
  const address = served.exec(`${typed.trim()}/`)?.[0];
  const isNew = address !== undefined && !window.location.href.startsWith(address);
  function open(event: SyntheticEvent) {
    event.preventDefault();
    if (!isNew) return;
    useStore.setState({ leaving: true });
    window.location.assign(carrying(address, unsavedEdits()));
  }
  const actions = (
    <form onSubmit={open}>
      <InputGroup
        size="small"
        aria-label="New address"
        placeholder="The new address"
        spellCheck={false}
        intent={typed && !isNew ? 'danger' : 'none'}
        value={typed}
        onValueChange={setTyped}
      />
      <Button type="submit" size="small" text="Open" disabled={!isNew} />
    </form>
  );
  return (
    <Banner tone="danger" actions={actions}>
      The connection to the server is lost; trying again. Your edits are kept. If the server was restarted, paste the
      address that it printed, and they go with you.
    </Banner>
  );
}
