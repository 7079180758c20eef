/**
 * All that happens on time while a cell runs. There are no threads, and no timer can fire.
 *
 * But every few instructions Python reads its "interrupt buffer", and takes what it finds for a
 * signal. That buffer is here an object with a getter.
 */

import { fetchNow } from "./blocking";

const NO_SIGNAL = 0;
const SIGINT = 2;
const MS_BETWEEN_TICKS = 10;
const MS_BETWEEN_TICKET_CHECKS = 100;

export class Clock {
  private tickets: string[] = [];
  private lastDate = 0;
  private nextTick = Infinity;
  private nextTicketCheck = Infinity;

  constructor(
    private readonly tickSignal: number,
    private readonly onTick: () => void,
  ) {}

  /** See `src/tickets.ts`. A request with none cannot be stopped. */
  start(tickets: string[]): void {
    this.tickets = tickets;
    this.nextTick = tickets.length ? performance.now() + MS_BETWEEN_TICKS : Infinity;
    this.nextTicketCheck = performance.now() + MS_BETWEEN_TICKET_CHECKS;
  }

  stop(): void {
    this.start([]);
  }

  asInterruptBuffer(): Int32Array {
    const buffer = Object.defineProperty({}, 0, { get: () => this.signal(), set: () => undefined });
    return buffer as Int32Array;
  }

  private signal(): number {
    const date = Date.now(); // quicker to read than the steady clock
    if (date === this.lastDate) return NO_SIGNAL;
    this.lastDate = date;
    const now = performance.now();
    if (now < this.nextTick) return NO_SIGNAL;
    this.onTick();
    const isStopped = now >= this.nextTicketCheck && this.hasLostTicket();
    this.nextTick = performance.now() + MS_BETWEEN_TICKS;
    return isStopped ? SIGINT : this.tickSignal;
  }

  /** Several presses since the last check count as one. */
  private hasLostTicket(): boolean {
    const lost = this.tickets.findIndex((url) => fetchNow(url));
    this.tickets = lost < 0 ? [] : this.tickets.slice(lost);
    this.nextTicketCheck = performance.now() + MS_BETWEEN_TICKET_CHECKS;
    return lost > 0;
  }
}
