// What a mouse or fingers do on the map: pointing, clicking, dragging, pinching and scrolling.

import type { Pair } from "./protocol.js";

/** A press that moves further than this many pixels is a drag, and no click. A finger trembles more than a mouse. */
const CLICK_PIXELS = { mouse: 4, other: 10 };
/** A notch of the wheel is about a hundred pixels. This many double the side of the map. */
const WHEEL_PIXELS = 200;

/** A place on the element, as fractions of its size from the lower left corner. */
export type Place = Pair<number>;

/** Brings what was at one place when the gesture began to another, and magnifies it. */
export type Transform = (from: Place, to: Place, magnification: number) => void;

export interface Handlers {
  point: (place: Place) => void;
  click: (place: Place) => void;
  begin: () => Transform | undefined;
}

export function watchGestures(element: HTMLElement, { point, click, begin }: Handlers): void {
  const pointers = new Map<number, Pair<number>>();
  let gesture: { centre: Pair<number>; spread: number; transform: Transform | undefined } | undefined;
  let isClick = false;

  const placeOf = ([x, y]: Pair<number>): Place => {
    const box = element.getBoundingClientRect();
    return [(x - box.left) / box.width, (box.bottom - y) / box.height];
  };
  /** The middle of the first two pointers, and their distance. */
  const measure = (): { centre: Pair<number>; spread: number } => {
    const [one = [0, 0], other = one] = [...pointers.values()];
    return {
      centre: [(one[0] + other[0]) / 2, (one[1] + other[1]) / 2],
      spread: Math.max(Math.hypot(one[0] - other[0], one[1] - other[1]), 1),
    };
  };
  // Each finger that comes or goes begins a new gesture.
  const restart = (): void => {
    gesture = pointers.size > 0 ? { ...measure(), transform: begin() } : undefined;
  };

  element.onpointerdown = (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.clientX, event.clientY]);
    isClick = pointers.size === 1;
    restart();
  };
  element.onpointermove = (event) => {
    if (!gesture || !pointers.has(event.pointerId)) return point(placeOf([event.clientX, event.clientY]));
    pointers.set(event.pointerId, [event.clientX, event.clientY]);
    const { centre, spread } = measure();
    const moved = Math.hypot(centre[0] - gesture.centre[0], centre[1] - gesture.centre[1]);
    isClick &&= moved <= CLICK_PIXELS[event.pointerType === "mouse" ? "mouse" : "other"];
    if (!isClick) gesture.transform?.(placeOf(gesture.centre), placeOf(centre), spread / gesture.spread);
  };
  element.onpointerup = element.onpointercancel = (event) => {
    if (!pointers.delete(event.pointerId)) return;
    if (isClick && gesture && event.type === "pointerup") click(placeOf(gesture.centre));
    isClick = false;
    restart();
  };

  // A touchpad sends many small steps, which add up as long as the pointer stays.
  let wheel: { at: string; until: number; pixels: number; transform: Transform | undefined } | undefined;
  element.onwheel = (event) => {
    event.preventDefault();
    const place = placeOf([event.clientX, event.clientY]);
    if (wheel?.at !== String(place) || event.timeStamp > wheel.until)
      wheel = { at: String(place), until: 0, pixels: 0, transform: begin() };
    wheel.pixels += event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
    wheel.until = event.timeStamp + 500;
    wheel.transform?.(place, place, 2 ** (-wheel.pixels / WHEEL_PIXELS));
  };
}
