import { Component, type ReactNode } from 'react';

/** Keeps a failure, such as a part of the app that did not load, from blanking the page. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError = (error: Error) => ({ error });

  override render() {
    if (!this.state.error) return this.props.children;
    return (
      <p className="notice error" role="alert">
        This part of the page stopped: {this.state.error.message}. Save your project, then reload.
      </p>
    );
  }
}
