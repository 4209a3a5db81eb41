// Workers that answer requests, and the bar that shows their work and stops it.

import { byId } from "./dom.js";
import type { Message, Requests } from "./protocol.js";

/** Work shorter than this shows no bar. */
const DELAY_MS = 150;

const bar = byId("busy", HTMLElement);
const progress = byId("progress", HTMLElement);
const working = new Set<Solver>();

/** The end of a request that a newer one has replaced. Nobody needs to be told. */
class Replaced extends Error {}

/** Shows in an element why a request failed. */
export function reportIn(element: HTMLElement): (error: unknown) => void {
  return (error) => {
    if (!(error instanceof Replaced))
      element.textContent = error instanceof Error ? error.message : String(error);
  };
}

/** One worker, with one request at a time. */
export class Solver {
  #worker: Worker | undefined;
  #reject: ((error: Error) => void) | undefined;
  /** What the work in hand has proved so far. */
  #proved = "";

  get isBusy(): boolean {
    return working.has(this);
  }

  /** Replaces any request in hand. A failure is an error with the library's message. */
  ask<K extends keyof Requests>(kind: K, request: Requests[K][0]): Promise<Requests[K][1]> {
    this.cancel();
    const worker = (this.#worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" }));
    working.add(this);
    setTimeout(() => (bar.hidden = working.size === 0), DELAY_MS);
    return new Promise((resolve, reject) => {
      this.#reject = reject;
      worker.onerror = () => this.#abort(new Error("The solver could not be loaded. Reload the page."));
      worker.onmessage = ({ data }: MessageEvent<Message>) => {
        if ("progress" in data) {
          progress.textContent = this.#proved = data.progress;
        } else if ("failure" in data) {
          this.#abort(new Error(`The browser ended the work, perhaps for lack of memory (${data.failure}).`));
        } else {
          const reply = JSON.parse(data.reply) as Requests[K][1] | { error: string };
          this.#finish();
          if ("error" in reply) reject(new Error(reply.error));
          else resolve(reply);
        }
      };
      worker.postMessage(JSON.stringify({ kind, ...request }));
    });
  }

  /** Ends the work in hand quietly. */
  cancel(): void {
    if (this.isBusy) this.#abort(new Replaced());
  }

  /** Ends it at the user's wish, and says what is known. */
  stop(): void {
    this.#abort(new Error(`Stopped. ${this.#proved}`.trim()));
  }

  #abort(reason: Error): void {
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish();
    this.#reject?.(reason);
  }

  #finish(): void {
    working.delete(this);
    progress.textContent = this.#proved = "";
    if (working.size === 0) bar.hidden = true;
  }
}

byId("stop", HTMLButtonElement).onclick = () => working.forEach((solver) => solver.stop());
