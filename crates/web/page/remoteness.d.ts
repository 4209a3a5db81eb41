// The module that `cargo xtask web` makes from ../src.

export default function load(): Promise<unknown>;
export function reply(request: string): string;
