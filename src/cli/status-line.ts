import type { Progress } from '../core/ui.js';
import { printable, type Screen } from './terminal.js';

interface Task {
  label: string;
  total?: number;
  count: number;
  detail?: string;
  showAt: number;
  shown: boolean;
}

const FRAMES = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const FRAME_MS = 80;
const PLAIN_LINE_MS = 2000;
const CLEAR_LINE = '\r\x1b[2K';

function textOf({ label, total, count, detail }: Task): string {
  const counted = total === undefined ? count || '' : `${count}/${total}`;
  const text = [`${label}…`, counted, detail].filter(Boolean).join(' ');
  return printable(text).replace(/\s+/g, ' ');
}

/** Shows the newest unfinished task: redrawn in place in a terminal, as plain lines elsewhere. */
export class StatusLine {
  #tasks: Task[] = [];
  #timer: NodeJS.Timeout | undefined;
  #drawnAt = -Infinity;
  #onScreen = '';
  #paused = false;

  constructor(private readonly screen: Screen) {}

  start(label: string, total: number | undefined, delayMs: number): Progress {
    const task: Task = { label, total, count: 0, showAt: Date.now() + delayMs, shown: false };
    this.#tasks.push(task);
    this.#timer ??= setInterval(() => this.#draw(), FRAME_MS).unref();
    this.#draw();
    return {
      step: (detail) => {
        task.count += 1;
        task.detail = detail;
        // Work that never waits gives the timer no turn.
        this.#draw();
      },
      done: () => this.#finish(task),
    };
  }

  /** Makes room for other text. The line comes back by itself. */
  clear(): void {
    if (!this.screen.live || this.#onScreen === '') return;
    this.screen.write(CLEAR_LINE);
    this.#onScreen = '';
  }

  /** Leaves the terminal to a question or another program. That time doesn't count as work. */
  async pauseFor<T>(work: () => Promise<T>): Promise<T> {
    const pausedAt = Date.now();
    this.clear();
    this.#paused = true;
    try {
      return await work();
    } finally {
      this.#paused = false;
      for (const task of this.#tasks) task.showAt += Date.now() - pausedAt;
    }
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#tasks = [];
    this.clear();
  }

  #finish(task: Task): void {
    if (!this.#tasks.includes(task)) return;
    this.#tasks = this.#tasks.filter((other) => other !== task);
    this.clear();
    if (task.shown) this.screen.write(`${textOf({ ...task, detail: 'done' })}\n`);
  }

  #draw(): void {
    const now = Date.now();
    const { live, colors, columns } = this.screen;
    const task = this.#tasks.findLast(({ showAt }) => showAt <= now);
    if (!task || this.#paused) return;
    if (task.shown && now - this.#drawnAt < (live ? FRAME_MS : PLAIN_LINE_MS)) return;

    const text = textOf(task);
    if (live) {
      const frame = FRAMES[Math.floor(now / FRAME_MS) % FRAMES.length];
      this.screen.write(`${CLEAR_LINE}${colors.cyan(frame)} ${text.slice(0, columns - 3)}`);
    } else if (text !== this.#onScreen) {
      this.screen.write(`${text}\n`);
    }
    task.shown = true;
    this.#onScreen = text;
    this.#drawnAt = now;
  }
}
