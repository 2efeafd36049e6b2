import { Component, type ReactNode } from 'react';
import { useStore } from '../store';

/** Keeps a failure, such as a part of the app that did not load, from blanking the page. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};
  #unsubscribe?: () => void;

  static getDerivedStateFromError = (thrown: unknown) => ({
    error: thrown instanceof Error ? thrown : new Error(String(thrown)),
  });

  #retry = () => this.setState({ error: undefined });

  override componentDidMount() {
    // An edit or an undo may take the cause away.
    this.#unsubscribe = useStore.subscribe((now, before) => {
      if (this.state.error && now.projects !== before.projects) this.#retry();
    });
  }

  override componentWillUnmount() {
    this.#unsubscribe?.();
  }

  override render() {
    if (!this.state.error) return this.props.children;
    return (
      <div className="notice error stopped" role="alert">
        <p>
          <strong>This part of the page stopped.</strong> {this.state.error.message.replace(/\.?$/, '.')} Your
          project is unharmed: undo the last edit, download it with Save, or reload.
        </p>
        <div className="buttons">
          <button onClick={this.#retry}>Try again</button>
          <button onClick={() => location.reload()}>Reload</button>
        </div>
      </div>
    );
  }
}
