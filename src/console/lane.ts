/** Lets a fixed number of tasks run at once, in the order that they came. */
export class Lane {
  #free: number;
  readonly #waiting = new Set<() => void>();

  constructor(width: number) {
    this.#free = width;
  }

  get waiting(): number {
    return this.#waiting.size;
  }

  /** Resolves to undefined, and never starts the task, when the signal comes before its turn. */
  async run<T>(task: () => Promise<T>, signal: AbortSignal): Promise<T | undefined> {
    if (!(await this.#turn(signal))) return undefined;
    try {
      return signal.aborted ? undefined : await task();
    } finally {
      const [next] = this.#waiting;
      if (next) next();
      else this.#free += 1;
    }
  }

  #turn(signal: AbortSignal): Promise<boolean> {
    if (this.#free > 0) {
      this.#free -= 1;
      return Promise.resolve(true);
    }
    return new Promise((resolve) => {
      const leave = (hasTurn: boolean): void => {
        this.#waiting.delete(start);
        resolve(hasTurn);
      };
      const start = (): void => leave(true);
      this.#waiting.add(start);
      signal.addEventListener('abort', () => leave(false), { once: true });
    });
  }
}
