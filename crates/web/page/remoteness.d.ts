// What a worker has: the script that `cargo xtask web` makes from ../src, and the way to load it.

declare function importScripts(address: string): void;

declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  reply(request: string): string;
};
