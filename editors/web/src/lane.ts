// A worker with its queue. WebAssembly cannot be interrupted, so work that is
// no longer wanted ends with its worker.
import type { Reply, Request } from "./protocol";

/**
 * Milliseconds that unwanted work gets to end by itself, since a new worker has
 * forgotten all its answers.
 */
const GRACE = 150;

const engine = fetch(ENGINE_URL).then(async (response) => {
  if (!response.ok) {
    throw new Error(`${ENGINE_URL} could not be loaded: reload the page`);
  }
  // Streaming is quicker, and needs a media type that not every host sends.
  const canStream = response.headers.get("Content-Type") === "application/wasm";
  return canStream
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
});

/**
 * The question is no longer wanted, and whatever replaced it will bring its own
 * answer.
 */
export class Stale extends Error {
  constructor() {
    super("the text has changed meanwhile");
  }
}

export interface Options {
  /** A later question of this kind replaces it. */
  kind?: string;
  onNews?(news: unknown): void;
}

interface Job extends Options {
  method: string;
  params: object;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

export class Lane {
  private worker?: Worker;
  private text = "";
  /** Whether the worker has been sent `text`. */
  private hasText = false;
  private waiting: Job[] = [];
  private running?: Job;
  private patience?: ReturnType<typeof setTimeout>;

  /** Every question about the text before it is dropped. */
  setText(text: string): void {
    this.text = text;
    this.hasText = false;
    this.drop(() => true);
  }

  ask<T>(
    method: string,
    params: object = {},
    options: Options = {},
  ): Promise<T> {
    this.drop(({ kind }) => kind !== undefined && kind === options.kind);
    return new Promise((resolve, reject) => {
      const job = { ...options, method, params, resolve, reject };
      this.waiting.push(job);
      engine.then((module) => this.startNext(module), reject);
    });
  }

  private drop(isUnwanted: (job: Job) => boolean): void {
    for (const job of this.waiting.filter(isUnwanted)) {
      job.reject(new Stale());
    }
    this.waiting = this.waiting.filter((job) => !isUnwanted(job));

    // A job that runs cannot be stopped, only ignored until its grace is over.
    if (this.running && isUnwanted(this.running)) {
      this.running.reject(new Stale());
      this.running.onNews = undefined;
      this.patience ??= setTimeout(() => this.restart(), GRACE);
    }
  }

  private startNext(module: WebAssembly.Module): void {
    const job = this.running ? undefined : this.waiting.shift();
    if (!job) {
      return;
    }

    const request: Request = {
      method: job.method,
      params: job.params,
      text: this.hasText ? undefined : this.text,
    };
    if (!this.worker) {
      request.module = module;
      this.worker = this.startWorker();
    }

    this.running = job;
    this.hasText = true;
    this.worker.postMessage(request);
  }

  private startWorker(): Worker {
    const worker = new Worker(WORKER_URL);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    worker.onerror = () =>
      this.receive({ kind: "crash", message: "the worker has stopped" });
    return worker;
  }

  private receive(reply: Reply): void {
    switch (reply.kind) {
      case "news":
        return this.running?.onNews?.(reply.value);
      case "answer":
        this.running?.resolve(reply.value);
        return this.goOn();
      case "refusal":
        this.running?.reject(new Error(reply.message));
        return this.goOn();
      case "bug":
        this.running?.reject(
          new Error(
            `this is a bug in fa (${reply.message}). Your text is safe`,
          ),
        );
        return this.restart();
      case "crash":
        console.warn(reply.message);
        this.running?.reject(
          new Error(
            "this needs more memory than the browser gives. Your text is safe",
          ),
        );
        return this.restart();
    }
  }

  private restart(): void {
    if (this.worker) {
      this.worker.onmessage = null;
      this.worker.onerror = null;
      this.worker.terminate();
    }
    this.worker = undefined;
    this.hasText = false;
    this.goOn();
  }

  private goOn(): void {
    clearTimeout(this.patience);
    this.patience = undefined;
    this.running = undefined;
    void engine.then((module) => this.startNext(module));
  }
}

/**
 * Slow work in one never holds up another. Each starts its worker when it is
 * first asked.
 */
export const lanes = {
  typing: new Lane(),
  claims: new Lane(),
  diagram: new Lane(),
  tasks: new Lane(),
};
