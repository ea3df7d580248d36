// This page object lets tests read and work the preview's graph.

import { expect } from '@playwright/test';
import type { Preview } from './preview';

export class Graph {
  readonly view;
  readonly canvas;
  readonly nodes;
  readonly summary;

  private constructor(preview: Preview) {
    this.view = preview.view;
    this.canvas = this.view.getByRole('application', { name: 'Graph' });
    this.nodes = this.canvas.locator('.node');
    this.summary = preview.summary;
  }

  static async open(preview: Preview) {
    await preview.show('Graph');
    const graph = new Graph(preview);
    await expect(graph.nodes.first()).toBeVisible();
    return graph;
  }

  /** A node by its label, or an edge's label by its triple. */
  card(name: string) {
    return this.canvas.getByRole('img', { name, exact: true });
  }

  button(name: string | RegExp) {
    return this.view.getByRole('button', { name });
  }

  async chooseScope(name: string) {
    await this.view.getByLabel('Scope').selectOption(name);
  }

  async expectNodes(labels: string[]) {
    const read = () => this.nodes.evaluateAll(all => all.map(node => node.getAttribute('aria-label')).sort());
    await expect.poll(read).toEqual(labels.toSorted());
  }

  /** The label of the card that the arrow keys have reached. */
  selected() {
    return this.canvas.evaluate(
      canvas => document.getElementById(canvas.getAttribute('aria-activedescendant')!)?.ariaLabel,
    );
  }

  /** The top left corner of each node on the screen. */
  corners() {
    return this.nodes.evaluateAll(all =>
      Object.fromEntries(
        all.map(node => {
          const { x, y } = node.querySelector('.box')!.getBoundingClientRect();
          return [node.ariaLabel, [Math.round(x), Math.round(y)]];
        }),
      ),
    );
  }

  /** The cards that cover another, whose text runs out of them, or that are not wholly in the panel. */
  faults() {
    return this.canvas.evaluate(canvas => {
      const cards = [...canvas.querySelectorAll('.box')].map(
        box => [box.parentElement!, box.getBoundingClientRect()] as const,
      );
      const holds = (outer: DOMRect, { left, right, top, bottom }: DOMRect) =>
        outer.left <= left + 1 && right <= outer.right + 1 && outer.top <= top + 2 && bottom <= outer.bottom + 2;
      const overlap = (a: DOMRect, b: DOMRect) =>
        a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      const isSound = ([card, box]: (typeof cards)[number]) =>
        holds(canvas.getBoundingClientRect(), box) &&
        [...card.querySelectorAll('text')].every(text => holds(box, text.getBoundingClientRect())) &&
        !cards.some(([other, otherBox]) => other !== card && overlap(box, otherBox));
      return cards.filter(card => !isSound(card)).map(([card]) => card.ariaLabel);
    });
  }
}
