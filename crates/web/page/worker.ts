// Runs the library, away from the page's own thread.

import type { Message } from "./protocol.js";
import load, { reply } from "./remoteness.js";

function post(message: Message): void {
  postMessage(message);
}

Object.assign(globalThis, { reportProgress: (progress: string) => post({ progress }) });

const loaded = load();

addEventListener("message", (event: MessageEvent<string>) => {
  loaded
    .then(() => post({ reply: reply(event.data) }))
    .catch((error: unknown) => post({ failure: String(error) }));
});
