/** Sends a guest's messages in order. Output goes at once while there is little, and in batches during a flood. */
import type { Link, ToHost } from './protocol.ts';

const WINDOW_MS = 20;
const MESSAGES_PER_WINDOW = 32;
const LONGEST_BATCH = 1 << 16;
/** With this many messages that the host may not have read, the guest lets it catch up. */
const MOST_AHEAD = 64;

export class Outbox {
  private stream: 'stdout' | 'stderr' = 'stdout';
  private held = '';
  private windowEnd = 0;
  private sentInWindow = 0;
  private ahead = 0;

  constructor(private readonly link: Link) {}

  get isFarAhead(): boolean {
    return this.ahead >= MOST_AHEAD;
  }

  write(stream: 'stdout' | 'stderr', text: string): void {
    if (stream !== this.stream) this.flush();
    this.stream = stream;
    this.held += text;
    if (this.sentInWindow < MESSAGES_PER_WINDOW || this.held.length >= LONGEST_BATCH) this.flush();
  }

  flushIfDue(): void {
    if (this.sentInWindow === 0 || performance.now() < this.windowEnd) return;
    this.sentInWindow = 0;
    this.flush();
  }

  send(message: ToHost): void {
    this.flush();
    this.ahead = this.sentInWindow = 0;
    this.link.send(message);
  }

  private flush(): void {
    if (this.held === '') return;
    if (this.sentInWindow++ === 0) this.windowEnd = performance.now() + WINDOW_MS;
    this.ahead++;
    this.link.send({ kind: 'output', stream: this.stream, text: this.held });
    this.held = '';
  }
}
