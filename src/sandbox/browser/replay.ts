/**
 * A guest for a worker that has no way to block. When it would, it gives up the run. Once the answer has come, a new
 * interpreter goes through all of the sandbox's messages again, with the same clock readings and random bytes, and
 * what the host has already heard isn't sent twice. So no host function is called twice, and no output is repeated.
 */
import type { Surroundings } from '../../api/embedding.ts';
import type { Host } from '../../host/host.ts';
import { portableHost } from '../../host/portable.ts';
import { Halt, restartIdentities } from '../../runtime/index.ts';
import { Guest } from '../guest.ts';
import type { Link, ToGuest, ToHost } from '../protocol.ts';

const SUSPEND = new Halt('suspend');
const DIVERGED = new Halt('diverged');

/** Values that must come out the same each time. Equal ones in a row are kept once, since programs poll the clock. */
class Tape<Item> {
  private readonly entries: { readonly item: Item; count: number }[] = [];
  private index = 0;
  private used = 0;

  rewind(): void {
    this.index = this.used = 0;
  }

  next(produce: () => Item): Item {
    const { entries } = this;
    if (this.used === entries[this.index]?.count && this.index + 1 < entries.length)
      [this.index, this.used] = [this.index + 1, 0];
    if (this.used >= (entries[this.index]?.count ?? 0)) {
      const item = produce();
      if (entries.length > 0 && item === entries[this.index].item) entries[this.index].count++;
      else [this.index, this.used] = [entries.push({ item, count: 1 }) - 1, 0];
    }
    this.used++;
    return entries[this.index].item;
  }
}

export class Replay implements Link {
  readonly isReplayed = true;
  private readonly received: ToGuest[] = [];
  private readonly clock = new Tape<number>();
  private readonly dates = new Tape<number>();
  private readonly entropy = new Tape<Uint8Array>();
  private readonly sent = new Tape<string>();
  private charactersShown = 0;
  private guest: Guest | undefined;
  /** How far the present interpreter has got. */
  private position = 0;
  private charactersWritten = 0;

  constructor(
    private readonly post: Link['send'],
    private readonly surroundings: Surroundings,
  ) {}

  handle(message: ToGuest): void {
    this.received.push(message);
    try {
      this.guest ??= this.restart();
      while (this.position < this.received.length) this.guest.handle(this.receive());
    } catch (thrown) {
      if (thrown === DIVERGED) throw new Error('the program did not repeat itself when it was replayed');
      if (thrown !== SUSPEND) throw thrown;
      this.guest = undefined;
    }
  }

  receive(): ToGuest {
    if (this.position === this.received.length) throw SUSPEND;
    return this.received[this.position++];
  }

  send(message: ToHost): void {
    if (message.kind === 'output') {
      const text = message.text.slice(Math.max(0, this.charactersShown - this.charactersWritten));
      this.charactersWritten += message.text.length;
      this.charactersShown += text.length;
      if (text !== '') this.post({ ...message, text });
      return;
    }
    const summary = `${this.charactersWritten} ${JSON.stringify(message)}`;
    const sendNow = (): string => {
      this.post(message);
      return summary;
    };
    if (this.sent.next(sendNow) !== summary) throw DIVERGED;
  }

  private restart(): Guest {
    const { clock, dates, entropy, sent, surroundings } = this;
    for (const tape of [clock, dates, entropy, sent]) tape.rewind();
    this.position = this.charactersWritten = 0;
    // Sets of objects iterate by their ids.
    restartIdentities();
    const monotonicMs = (): number => clock.next(() => Math.floor(performance.now()));
    const draw = (size: number): Uint8Array => {
      const bytes = new Uint8Array(size);
      portableHost.fillRandom(bytes);
      return bytes;
    };
    const host: Partial<Host> = {
      ...surroundings.host,
      monotonicMs,
      nowMs: () => dates.next(() => Math.floor(portableHost.nowMs())),
      fillRandom: (into) => into.set(entropy.next(() => draw(into.length))),
      sleep: (ms) => portableHost.sleep(this.position < this.received.length ? 0 : ms),
    };
    return new Guest(this, { ...surroundings, host });
  }
}
