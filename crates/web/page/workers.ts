// Downloads the library once, and runs each request in a worker that can be ended at any time.

import type { Message, Order, Reply, Request, Requests } from "./protocol.js";

/** A worker never gives memory back. So only one whose work was shorter than this is used again. */
const SHORT_WORK_MS = 1000;

const NOT_DOWNLOADED = "The solver could not be downloaded. Check the connection.";
const NOT_STARTED =
  "The solver could not be started: its download was damaged, or the browser is older than " +
  "Safari 16.4, Chrome 111 and Firefox 111.";

/** The library's own word on a request. Asking again would not change it. */
export class Refusal extends Error {}

let library: Promise<WebAssembly.Module> | undefined;
const idle: Worker[] = [];

async function download(): Promise<WebAssembly.Module> {
  const bytes = await fetch(new URL("remoteness_bg.wasm", import.meta.url))
    .then((response) => (response.ok ? response.arrayBuffer() : undefined))
    .catch(() => undefined);
  const compiled = bytes && (await WebAssembly.compile(bytes).catch(() => undefined));
  if (compiled) return compiled;
  library = undefined;
  throw new Error(bytes ? NOT_STARTED : NOT_DOWNLOADED);
}

/** Answers a request. `report` gets what is proved on the way, and `signal` ends the work. */
export async function ask<K extends keyof Requests>(
  kind: K,
  request: Request<K>,
  report: (proved: string) => void = () => {},
  signal?: AbortSignal,
): Promise<Reply<K>> {
  const module = await (library ??= download());
  if (signal?.aborted) throw new Error("Stopped.");
  const worker = idle.pop() ?? new Worker(new URL("worker.js", import.meta.url));
  const start = performance.now();
  return new Promise((resolve, reject) => {
    const release = (isKept: boolean): void => {
      signal?.removeEventListener("abort", stop);
      worker.onmessage = worker.onerror = null;
      if (isKept) idle.push(worker);
      else worker.terminate();
    };
    const fail = (why: string): void => {
      release(false);
      reject(new Error(why));
    };
    const stop = (): void => fail("Stopped.");
    signal?.addEventListener("abort", stop);
    // A worker catches what goes wrong in its work, so this is the failure to load one of its scripts.
    worker.onerror = (event) => {
      event.preventDefault();
      fail(NOT_DOWNLOADED);
    };
    worker.onmessage = ({ data }: MessageEvent<Message>) => {
      if ("progress" in data) return report(data.progress);
      if ("failure" in data)
        return fail(`The browser ended the work, perhaps for lack of memory (${data.failure}).`);
      release(performance.now() - start < SHORT_WORK_MS);
      const reply = JSON.parse(data.reply) as Reply<K> | { error: string };
      if ("error" in reply) reject(new Refusal(reply.error));
      else resolve(reply);
    };
    worker.postMessage({ module, request: JSON.stringify({ kind, ...request }) } satisfies Order);
  });
}
