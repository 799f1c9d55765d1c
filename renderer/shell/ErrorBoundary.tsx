import { Button, NonIdealState } from '@blueprintjs/core';
import { Component, type ReactNode } from 'react';
import { messageOf } from '../host/host.ts';

/** Keeps a fault in one part of the window from taking the rest. */
export class ErrorBoundary extends Component<{ what: string; children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { message: messageOf(error) };
  }

  override render() {
    if (this.state.message === undefined) return this.props.children;
    return (
      <NonIdealState
        icon="error"
        title={`${this.props.what} could not be shown`}
        description={`${this.state.message} Your studies and runs are not affected.`}
        action={<Button text="Try again" icon="refresh" onClick={() => this.setState({ message: undefined })} />}
      />
    );
  }
}
