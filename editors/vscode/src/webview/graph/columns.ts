import type { EdgeLabel, Graph, GraphLabel, NodeLabel, Point } from '@dagrejs/dagre';

export type Placed = Graph<GraphLabel, NodeLabel, EdgeLabel>;

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Boxes and routes in a graph that dagre has placed. A route bends only where no box is in its way. */
export class Columns {
  private readonly widthByCentre = new Map<number, number>();

  constructor(private readonly graph: Placed) {
    for (const key of graph.nodes()) {
      const { x = 0, width } = graph.node(key);
      this.widthByCentre.set(x, Math.max(width, this.widthByCentre.get(x) ?? 0));
    }
  }

  /** Boxes line up on the left of their column. */
  box(key: string): Box {
    const { x = 0, y = 0, width, height } = this.graph.node(key);
    return { left: x - (this.widthByCentre.get(x) ?? width) / 2, top: y - height / 2, width, height };
  }

  route(from: string, to: string): Point[] {
    if (!this.graph.hasEdge(from, to)) return this.route(to, from).reverse();
    const [start, end] = [this.box(from), this.box(to)];
    const [startY, endY] = [start.top + start.height / 2, end.top + end.height / 2];
    const bends = (this.graph.edge(from, to).points ?? []).slice(1, -1).flatMap(bend => this.across(bend));
    return [
      { x: start.left + start.width, y: startY },
      { x: this.rightEdge(start.left, startY, bends[0]?.y ?? endY), y: startY },
      ...bends,
      // A straight end gives the arrowhead its direction.
      { x: end.left - 7, y: endY },
      { x: end.left, y: endY },
    ];
  }

  /** Where the boxes of the column at `left` end, between two heights. */
  private rightEdge(left: number, y: number, otherY: number): number {
    const inTheWay = this.graph
      .nodes()
      .map(key => this.box(key))
      .filter(
        box => box.left === left && box.top <= Math.max(y, otherY) && box.top + box.height >= Math.min(y, otherY),
      );
    return left + Math.max(...inTheWay.map(box => box.width));
  }

  /** The two sides of the column at `centre`, or nothing if that lies between columns. */
  private across({ x, y }: Point): Point[] {
    const width = this.widthByCentre.get(x);
    return width === undefined ? [] : [-1, 1].map(side => ({ x: x + (side * width) / 2, y }));
  }
}
