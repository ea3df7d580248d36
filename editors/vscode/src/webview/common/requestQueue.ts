/** Starts a request, calls `done` once it is answered, and returns the function that cancels it. */
type Start = (done: () => void) => () => void;

/**
 * Keeps one request running and only the newest waiting. Cancelling on every key would show nothing until
 * typing stops, so a running request is cancelled only when the topic changes.
 */
export class RequestQueue {
  private running?: { topic: string; cancel: () => void };
  private waiting?: () => void;

  add(topic: string, start: Start): void {
    if (this.running?.topic === topic) {
      this.waiting = () => this.add(topic, start);
      return;
    }
    this.clear();
    this.running = { topic, cancel: start(() => this.advance()) };
  }

  clear(): void {
    this.running?.cancel();
    this.running = undefined;
    this.waiting = undefined;
  }

  private advance(): void {
    this.running = undefined;
    this.waiting?.();
  }
}
