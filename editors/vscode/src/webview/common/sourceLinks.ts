// Buttons that lead to the source. Their container is one tab stop, and the arrow keys move inside it.

import type { Location } from '../../shared/protocol';
import { goTo, highlight, peekAt } from '../host';

const DIRECTIONS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const SIDEWAYS_PENALTY = 3;

export const LINK_CONTAINER = { tabIndex: 0, onKeyDown: moveFocus };

export function sourceLink(location: Location): object {
  return {
    tabIndex: -1,
    onClick: () => goTo(location),
    onKeyUp: (event: KeyboardEvent) => {
      if (event.key !== ' ') return;
      event.preventDefault();
      peekAt(location);
    },
    onMouseEnter: () => highlight(location),
    onFocus: () => highlight(location),
    onMouseLeave: () => highlight(),
    onBlur: () => highlight(),
  };
}

function moveFocus(event: KeyboardEvent): void {
  const direction = DIRECTIONS[event.key];
  if (!direction || event.altKey || event.ctrlKey || event.metaKey) return;
  const links = [...(event.currentTarget as HTMLElement).querySelectorAll('button')];
  const current = links.find(link => link === event.target);
  const next = current ? nearest(current, links, direction) : links[0];
  if (!next) return;
  event.preventDefault();
  next.focus();
}

function nearest(from: HTMLElement, links: HTMLElement[], [dx, dy]: [number, number]): HTMLElement | undefined {
  const origin = from.getBoundingClientRect();
  let best: { link: HTMLElement; distance: number } | undefined;
  for (const link of links) {
    const box = link.getBoundingClientRect();
    const x = gap(origin.left, origin.right, box.left, box.right);
    const y = gap(origin.top, origin.bottom, box.top, box.bottom);
    const ahead = x * dx + y * dy;
    const distance = ahead + SIDEWAYS_PENALTY * Math.abs(dx ? y : x);
    if (ahead > 0 && distance < (best?.distance ?? Infinity)) best = { link, distance };
  }
  return best?.link;
}

/** The signed distance from one interval to another: zero if they overlap, and not if they only touch. */
function gap(start: number, end: number, otherStart: number, otherEnd: number): number {
  if (otherStart > end - 1) return otherStart - end + 1;
  return otherEnd < start + 1 ? otherEnd - start - 1 : 0;
}
