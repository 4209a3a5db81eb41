// Runs the library, away from the page's own thread. It is a classic script, since Firefox has had modules in
// workers only since version 114.

importScripts("remoteness.js");

function post(message: import("./protocol.js").Message): void {
  postMessage(message);
}

Object.assign(globalThis, { reportProgress: (progress: string) => post({ progress }) });

addEventListener("message", ({ data }: MessageEvent<import("./protocol.js").Order>) => {
  // Only the first call makes an instance of the module.
  wasm_bindgen({ module_or_path: data.module })
    .then(() => post({ reply: wasm_bindgen.reply(data.request) }))
    .catch((error: unknown) => post({ failure: String(error) }));
});
