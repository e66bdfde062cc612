import { timeLabel } from '../output/axis';
import { printable } from '../output/safe-text';
import { roundWidth } from '../output/time-bins';

export type Child = Node | string | false | undefined;

type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

const SVG_TAGS = ['svg', 'path', 'rect'];

/**
 * An element such as `button.key.chosen`. Strings become text, never markup. A function listens for the event of
 * its name, and a name that starts with `--` sets a variable of the style sheet.
 */
export function el(selector: string, attributes: Attributes, ...children: Child[]): HTMLElement {
  const [tag, ...classes] = selector.split('.');
  const space = SVG_TAGS.includes(tag) ? '2000/svg' : '1999/xhtml';
  const node = document.createElementNS(`http://www.w3.org/${space}`, tag) as HTMLElement;
  node.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') node.addEventListener(name, value as EventListener);
    else if (name.startsWith('--')) node.style.setProperty(name, String(value));
    else if (value !== undefined) node.setAttribute(name, String(value));
  }
  for (const child of children) if (child) node.append(typeof child === 'string' ? printable(child) : child);
  return node;
}

export const panel = (selector: string, title: string, note: Child, ...children: Child[]): HTMLElement =>
  el(
    selector,
    { 'aria-label': title },
    el('header', {}, el('h2', {}, title), el('p', {}, note)),
    ...children,
  );

/** The label of a time takes about this many pixels. */
const LABEL_WIDTH = 85;

/** Round times along a chart that is so many pixels wide. */
export function axis(start: number, span: number, pixels: number): HTMLElement {
  const step = roundWidth(start, start + span, Math.min(12, pixels / LABEL_WIDTH + 1));
  const ticks = el('div.axis', {});
  // A label stands to the right of its tick, and so needs room there.
  const end = start + span * (1 - LABEL_WIDTH / pixels);
  for (let time = step * Math.ceil(start / step); time < end; time += step)
    ticks.append(el('span', { '--at': (time - start) / span }, timeLabel(time, span)));
  return ticks;
}

/** Text that has not changed is left alone, so that it stays selected and is not read out again. */
export function setText(node: HTMLElement, text: string): void {
  if (node.textContent !== printable(text)) node.textContent = printable(text);
}

/** Replaces an element's content. The focus goes to the new element with the same `data-id`, or to `fallback`. */
export function refill(parent: HTMLElement, children: Child[], fallback: HTMLElement): void {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  const { scrollTop = 0 } = parent.querySelector('ul') ?? {};
  parent.replaceChildren(...children.filter((child) => child instanceof Node));
  parent.querySelector('ul')?.scrollTo(0, scrollTop);
  if (!focused) return;
  const id = CSS.escape(focused.getAttribute('data-id') ?? '');
  (parent.querySelector<HTMLElement>(`[data-id="${id}"]`) ?? fallback).focus({ preventScroll: true });
}

const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 };

/** A list of buttons that takes one stop of the Tab key, and is walked with the arrow keys. */
export function group(selector: string, attributes: Attributes, buttons: HTMLElement[]): HTMLElement {
  buttons.forEach((button, at) => (button.tabIndex = at === 0 ? 0 : -1));
  const keydown = (event: KeyboardEvent): void => {
    if (!Object.hasOwn(STEPS, event.key)) return;
    event.preventDefault();
    buttons[buttons.indexOf(event.target as HTMLElement) + STEPS[event.key]]?.focus();
  };
  const focusin = ({ target }: FocusEvent): void =>
    buttons.forEach((button) => (button.tabIndex = button === target ? 0 : -1));
  return el(
    selector,
    { role: 'toolbar', 'aria-orientation': 'vertical', keydown, focusin, ...attributes },
    ...buttons,
  );
}
