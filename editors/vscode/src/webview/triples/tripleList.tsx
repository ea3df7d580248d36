import type { RefObject, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Location, Triple } from '../../shared/protocol';
import { clamp } from '../common/numbers';
import { goTo, highlight, peekAt } from '../host';
import { gridColumns, type Widths } from './columns';
import { contentHeight, pixelsPerRow, rowsInView, type Geometry } from './geometry';
import { rowId, TripleRow } from './tripleRow';
import type { Scroll } from './useScroll';

interface Props {
  uri: string;
  triples: Triple[];
  /** The index of the first of `triples` in the whole list. */
  offset: number;
  widths: Widths;
  /** Each term has a line of its own. */
  stacked: boolean;
  geometry: Geometry;
  scroll: Scroll;
  scroller: RefObject<HTMLDivElement | null>;
  /** The user scrolled, or chose a row. */
  onBrowse: () => void;
}

export function TripleList(props: Props): VNode {
  const { uri, triples, offset, widths, stacked, geometry, scroll, scroller, onBrowse } = props;
  const [active, setActive] = useState(0);
  const grid = useRef<HTMLDivElement>(null);
  const inView = rowsInView(geometry);
  // Until the rows in view arrive, the nearest ones that we have stay on screen.
  const drawnTop = clamp(scroll.top, offset, offset + triples.length - inView);
  const blockTop = scroll.top * pixelsPerRow(geometry) - (drawnTop - offset) * geometry.rowHeight;
  const withGraph = widths.graph > 0;

  function locationAt(index: number): Location | undefined {
    const triple = triples[index - offset];
    return triple && { uri, range: triple.range };
  }

  function choose(index: number, reveal: (location: Location) => void): void {
    const location = locationAt(index);
    setActive(index);
    onBrowse();
    if (location) reveal(location);
  }

  function activate(wanted: number): void {
    const index = clamp(wanted, 0, geometry.rows - 1);
    setActive(index);
    onBrowse();
    scroll.show(index, index);
    highlight(locationAt(index));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const page = Math.floor(inView);
    const action = {
      ArrowUp: () => activate(active - 1),
      ArrowDown: () => activate(active + 1),
      PageUp: () => activate(active - page),
      PageDown: () => activate(active + page),
      Home: () => activate(0),
      End: () => activate(Infinity),
      Enter: () => choose(active, goTo),
      ' ': () => choose(active, peekAt),
    }[event.key];
    if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action();
  }

  /** The keyboard starts at the cursor's rows if they are in view, else at the top of the view. */
  function onFocus(event: FocusEvent): void {
    if (event.target !== grid.current) return;
    const marked = offset + triples.findIndex(triple => triple.focused);
    const isInView = (index: number): boolean => index >= Math.max(offset, scroll.top) && index < scroll.top + inView;
    setActive([marked, active].find(isInView) ?? Math.ceil(scroll.top));
  }

  return (
    <div
      ref={grid}
      class={stacked ? 'triples stacked' : 'triples'}
      style={{ '--columns': gridColumns(widths), '--row-height': `${geometry.rowHeight}px` }}
      role="grid"
      aria-label="Triples"
      aria-rowcount={geometry.rows + 1}
      aria-activedescendant={locationAt(active) && rowId(active)}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onFocus={onFocus}
      onBlur={() => highlight()}
      onMouseLeave={() => highlight()}
    >
      <div role="row" class="heading" aria-rowindex={1}>
        <span role="columnheader" aria-label="Role" />
        {['Subject', 'Predicate', 'Object', ...(withGraph ? ['Graph'] : [])].map(name => (
          <span role="columnheader">{name}</span>
        ))}
      </div>
      <div ref={scroller} class="scroller" tabIndex={-1} onScroll={() => scroll.readElement() && onBrowse()}>
        <div class="extent" style={{ height: `${contentHeight(geometry)}px` }}>
          <div
            role="rowgroup"
            class="block"
            aria-busy={Math.abs(drawnTop - scroll.top) > 1}
            style={{ top: `${blockTop}px` }}
          >
            {triples.map((triple, position) => {
              const index = offset + position;
              return (
                <TripleRow
                  key={index}
                  triple={triple}
                  index={index}
                  repeatsSubject={triples[position - 1]?.subject === triple.subject}
                  active={index === active}
                  withGraph={withGraph}
                  onChoose={() => choose(index, goTo)}
                  onPoint={() => highlight(locationAt(index))}
                />
              );
            })}
          </div>
        </div>
      </div>
    </div>
  );
}
