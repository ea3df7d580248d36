// Turns the server's picture into a scene: its cards, and their places from the layout worker.

import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Picture } from '../../shared/graph';
import { cardsOf, detailFor, type Card, type Detail } from './cards';
import type { Size } from './layout/geometry';
import type { Item, Layout, Task } from './layout/model';
import workerText from './layout/worker?worker';
import { fitted, pageRuler, type Ruler } from './ruler';

const TONES = 6;
const WIDEST_GRAPH_TITLE = 260;

export interface Scene {
  picture: Picture;
  cards: Map<string, Card>;
  /** Of the named graphs. */
  titles: Map<string, string>;
  /** The commonest types, each of which has a colour. */
  tones: string[];
  layout: Layout;
  ruler: Ruler;
}

export interface Subject {
  picture: Picture;
  /** While it stays the same, nodes stay where they are. */
  topic: string;
  unfolded: string[];
}

/** Keeps one layout running and only the newest waiting. */
class SceneMaker {
  private readonly address = URL.createObjectURL(new Blob([workerText], { type: 'text/javascript' }));
  private readonly worker = new Worker(this.address);
  private readonly ruler = pageRuler();
  private running?: Omit<Scene, 'layout'>;
  private waiting?: [Subject, Size];
  private style?: { topic: string; detail: Detail; tones: string[] };

  constructor(show: (scene: Scene) => void, fail: (message: string) => void) {
    this.worker.onmessage = ({ data }: MessageEvent<Layout>) => {
      if (this.running) show({ ...this.running, layout: data });
      this.advance();
    };
    this.worker.onerror = ({ message }) => {
      fail(`The graph could not be laid out: ${message || 'its worker did not start'}`);
      this.advance();
    };
  }

  make(subject: Subject, panel: Size): void {
    this.waiting = [subject, panel];
    if (!this.running) this.advance();
  }

  stop(): void {
    this.worker.terminate();
    URL.revokeObjectURL(this.address);
  }

  private advance(): void {
    this.running = undefined;
    if (!this.waiting) return;
    const [{ picture, topic, unfolded }, panel] = this.waiting;
    this.waiting = undefined;
    const kept = this.style?.topic === topic ? this.style : undefined;
    const [detail, tones] = [kept?.detail ?? detailFor(picture), tonesOf(picture, kept?.tones ?? [])];
    this.style = picture.nodes.length > 0 ? { topic, detail, tones } : undefined;
    const { ruler } = this;
    const cards = cardsOf(picture, detail, unfolded, ruler);
    const titles = new Map(
      picture.graphs.map(({ id, label }) => [id, fitted(label, WIDEST_GRAPH_TITLE, 'title', ruler)]),
    );
    const item = (id: string, kind: string): Item => {
      const { width = 0, height = 0, item } = cards.get(id) ?? {};
      return { id, width, height, origin: `${kind} ${item?.range.start.line} ${item?.range.start.character}` };
    };
    const task: Task = {
      topic,
      panel,
      nodes: picture.nodes.map(({ id, graph }) => ({ ...item(id, `node ${graph}`), group: graph })),
      links: picture.edges.map(({ id, source, target }) => ({ ...item(id, 'edge'), source, target })),
      attachments: picture.attachments,
      titles: new Map([...titles].map(([id, title]) => [id, ruler.width(title, 'title')])),
    };
    this.running = { picture, cards, titles, tones, ruler };
    this.worker.postMessage(task);
  }
}

/** The last scene stays until the next is ready. A change of the panel's size moves nothing. */
export function useScene(subject: Subject | undefined, panel: Size): { scene?: Scene; failure?: string } {
  const [state, setState] = useState<{ scene?: Scene; failure?: string }>({});
  const [maker] = useState(
    () =>
      new SceneMaker(
        scene => setState({ scene }),
        failure => setState(({ scene }) => ({ scene, failure })),
      ),
  );
  useEffect(() => () => maker.stop(), [maker]);
  const size = useRef(panel);
  const isVisible = panel.width > 0 && panel.height > 0;
  useLayoutEffect(() => {
    size.current = panel;
  });
  useLayoutEffect(() => {
    if (subject && isVisible) maker.make(subject, size.current);
  }, [maker, subject, isVisible]);
  return state;
}

/** The types in `kept` keep their colours. */
function tonesOf({ nodes }: Picture, kept: string[]): string[] {
  const counts = new Map<string, number>();
  for (const {
    rows: [first],
  } of nodes) {
    if (first?.kind === 'type') counts.set(first.value, (counts.get(first.value) ?? 0) + 1);
  }
  const added = [...counts]
    .filter(([type]) => !kept.includes(type))
    .sort((a, b) => b[1] - a[1])
    .map(([type]) => type);
  return [...kept.map(type => (counts.has(type) ? type : (added.shift() ?? type))), ...added].slice(0, TONES);
}
