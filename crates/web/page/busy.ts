// The bar that says that work goes on, and stops it.

import { byId } from "./dom.js";
import { isAnyWorking, stopAll } from "./job.js";

const bar = byId("busy", HTMLElement);
const stop = byId("stop", HTMLButtonElement);

/** Where the focus was before it came to Stop. It goes back there when the bar goes away. */
let focusedBefore: EventTarget | null = null;

export function drawBusy(): void {
  const hadFocus = document.activeElement === stop;
  bar.hidden = !isAnyWorking();
  if (!bar.hidden || !hadFocus) return;
  const isThere = focusedBefore instanceof HTMLElement && focusedBefore.offsetParent !== null;
  (isThere ? (focusedBefore as HTMLElement) : byId("line", HTMLElement)).focus({ preventScroll: true });
}

stop.onfocus = (event) => (focusedBefore = event.relatedTarget);
stop.onclick = stopAll;
addEventListener("keydown", (event) => event.key === "Escape" && stopAll());
