// Elements. Text is only ever added as text, so nothing that a user types can become markup.

export function byId<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Record<string, string | number> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Leaves equal text alone, so that it stays selected and a screen reader does not say it again. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** A button that is off this way keeps the focus. Its handler must ignore clicks itself. */
export function setEnabled(button: HTMLElement, isEnabled: boolean): void {
  button.setAttribute("aria-disabled", String(!isEnabled));
}

/** Makes a function do nothing while its arguments stay the same. */
export function whenChanged<A extends unknown[]>(draw: (...values: A) => void): (...values: A) => void {
  let drawn: A | undefined;
  return (...values) => {
    if (drawn?.every((value, index) => value === values[index])) return;
    drawn = values;
    draw(...values);
  };
}

/** A box for one line, which wraps and grows so that all of it shows. Enter submits its form. */
export function lineBox(id: string): HTMLTextAreaElement {
  const box = byId(id, HTMLTextAreaElement);
  box.oninput = () => fit(box);
  box.onkeydown = (event) => {
    // eslint-disable-next-line baseline-js/use-baseline -- All three browsers have `isComposing`. Safari only sets it late.
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    box.form?.requestSubmit();
  };
  addEventListener("resize", () => fit(box));
  return box;
}

export function fill(box: HTMLTextAreaElement, text: string): void {
  box.value = text;
  fit(box);
}

function fit(box: HTMLTextAreaElement): void {
  box.style.height = "";
  const borders = box.offsetHeight - box.clientHeight;
  if (box.scrollHeight > box.clientHeight) box.style.height = `${box.scrollHeight + borders}px`;
}

/** The step of an arrow key, to the right and upward. */
export function arrow(event: KeyboardEvent): [number, number] | undefined {
  const steps: Record<string, [number, number]> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowDown: [0, -1],
    ArrowUp: [0, 1],
  };
  return event.ctrlKey || event.metaKey || event.altKey ? undefined : steps[event.key];
}

/** The numbers from 0 up to `count`, without that. */
export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

export function clamp(number: number, least: number, most: number): number {
  return Math.min(Math.max(number, least), most);
}
