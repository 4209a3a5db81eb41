// Work that the state asks for. A view names its request each time that it is drawn, and gets only what is known
// of that very request. So it cannot show an old reply under a new label.

import { make, setText } from "./dom.js";
import type { Reply, Request, Requests } from "./protocol.js";
import { redraw } from "./state.js";
import { ask, Refusal } from "./workers.js";

/** Work that is no longer wanted may go on for this long, since a new worker is slower than a short wait. */
const GRACE_MS = 200;

/** What is known of a request. While it has neither a reply nor a problem, the work goes on. */
export interface Known<K extends keyof Requests> {
  reply?: Reply<K>;
  /** What the work has proved on its way. */
  proved?: string;
  problem?: Problem;
}

export interface Problem {
  message: string;
  /** Asks again, where that may end otherwise. */
  retry?: () => void;
}

const jobs: Pick<Job<keyof Requests>, "isWorking" | "stop" | "retry">[] = [];

export const isAnyWorking = (): boolean => jobs.some((job) => job.isWorking);
export const stopAll = (): void => jobs.forEach((job) => job.stop());
export const retryAll = (): void => jobs.forEach((job) => job.retry());

/** Requests of one kind, one at a time. */
export class Job<K extends keyof Requests> {
  /** The last request that had a reply, which need not be the one that is wanted. */
  last: { request: Request<K>; reply: Reply<K> } | undefined;

  readonly #kind: K;
  #wanted: { key: string; request: Request<K>; known: Known<K> } | undefined;
  #running: { controller: AbortController; start: number } | undefined;

  constructor(kind: K) {
    this.#kind = kind;
    jobs.push(this);
  }

  /** What is known of a request, whose work begins if it is new. A hidden view begins none, but keeps what it has. */
  want(request: Request<K> | undefined, mayBegin = true): Known<K> {
    const key = JSON.stringify(request);
    if (key !== this.#wanted?.key) {
      this.#wanted = request && mayBegin ? { key, request, known: {} } : undefined;
      const running = this.#running;
      if (running) setTimeout(() => running.controller.abort(), running.start + GRACE_MS - performance.now());
      else this.#begin();
    }
    return this.#wanted?.known ?? {};
  }

  get isWorking(): boolean {
    const known = this.#wanted?.known;
    return known !== undefined && !known.reply && !known.problem;
  }

  /** Ends the work, and keeps what it has proved. */
  stop(): void {
    if (!this.#wanted || !this.isWorking) return;
    this.#wanted.known.problem = { message: "Stopped.", retry: retryAll };
    this.#running?.controller.abort();
    redraw();
  }

  /** Forgets a problem that asking again may mend. The next drawing asks. */
  retry(): void {
    if (this.#wanted?.known.problem?.retry) this.#wanted = undefined;
    redraw();
  }

  #begin(): void {
    if (!this.#wanted || !this.isWorking) return;
    const { request, known } = this.#wanted;
    const controller = new AbortController();
    this.#running = { controller, start: performance.now() };
    const report = (proved: string): void => {
      known.proved = proved;
      redraw();
    };
    void ask(this.#kind, request, report, controller.signal)
      .then(
        (reply) => {
          known.reply = reply;
          this.last = { request, reply };
        },
        (error: Error) => {
          known.problem ??= {
            message: error.message,
            retry: error instanceof Refusal ? undefined : retryAll,
          };
        },
      )
      .finally(() => {
        this.#running = undefined;
        this.#begin();
        redraw();
      });
  }
}

/** Shows a problem in an element, with a button to ask again if that may help. */
export function showProblem(element: HTMLElement, problem: Problem | undefined): void {
  const { message = "", retry } = problem ?? {};
  if (!retry) return setText(element, message);
  const button = make("button", { type: "button" }, "Try again");
  button.onclick = retry;
  if (element.firstChild?.textContent !== `${message} `) element.replaceChildren(`${message} `, button);
}
