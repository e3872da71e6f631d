// The line that a terminal shows during a build. It is drawn on events, since timers stand still while this thread
// compiles, and it is wiped before anything else is printed.
import type { Channel } from '../terminal.js';
import type { Style } from './style.js';

const REDRAW_MS = 60;
const WIPE = '\r\x1b[K';

export class Progress {
  private drawnAt: number | undefined;

  constructor(
    private readonly channel: Channel,
    private readonly style: Style,
  ) {}

  draw(done: number, total: number, activity = 'Building'): void {
    const now = Date.now();
    if (this.drawnAt !== undefined && now - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = now;
    const line = `${activity}: ${done} of ${total} done`.slice(0, this.channel.columns - 1);
    // The cursor goes back to the start, so that the shell's prompt covers the line if the build is interrupted.
    this.channel.write(`${WIPE}${this.style.paint('dim', line)}\r`);
  }

  wipe(): void {
    if (this.drawnAt !== undefined) this.channel.write(WIPE);
    this.drawnAt = undefined;
  }
}
