import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Expansion, ExpandParams } from '../../shared/protocol';
import { useSettled, useSize } from '../common/hooks';
import { Notice } from '../common/notice';
import { counted, formatted } from '../common/numbers';
import { StatusBar } from '../common/statusBar';
import { useAnswer } from '../common/useAnswer';
import type { ViewProps } from '../common/viewProps';
import { NARROWEST, widened, type Widths } from './columns';
import { pageAround } from './geometry';
import { TripleList } from './tripleList';
import { RoleMark } from './tripleRow';
import { useScroll } from './useScroll';

const LINE_HEIGHT = 22;
const STACKED_LINE_HEIGHT = 18;
const STACKED_PADDING = 9;
/** Below this width, three full IRIs do not fit side by side. */
const STACKING_WIDTH = 1200;
const FILTER_DELAY = 120;

export function TriplesView({ source, live, freshness, reification, iris }: ViewProps): VNode {
  const [typedFilter, setTypedFilter] = useState('');
  const filter = useSettled(typedFilter.trim(), FILTER_DELAY) || undefined;
  const [page, setPage] = useState({ offset: 0, limit: 0 });
  const params = { textDocument: { uri: source.uri }, reification, iris, filter, cursor: source.cursor, ...page };
  const question = { params, freshness, topic: filter ?? '' };
  const { latest, failure } = useAnswer('turtle12/expand', live && page.limit > 0 ? question : undefined);
  const expansion = latest?.result;

  const scroller = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(scroller);
  const widths = useWidths(latest?.params, expansion);
  const stacked = latest?.params.iris === 'full' && width < STACKING_WIDTH;
  const rowHeight = stacked ? STACKED_LINE_HEIGHT * (widths.graph > 0 ? 4 : 3) + STACKED_PADDING : LINE_HEIGHT;
  const geometry = { rows: expansion?.total ?? 0, rowHeight, height };
  const scroll = useScroll(scroller, geometry);
  const { offset, limit } = pageAround(geometry, scroll.top);
  useLayoutEffect(() => setPage({ offset, limit }), [offset, limit]);

  // Once the user has browsed the list, typing leaves it where it is. Moving the cursor brings it back.
  const [browsedAt, setBrowsedAt] = useState<number>();
  const focus = browsedAt === source.moves ? undefined : expansion?.focus;
  const isCurrent = JSON.stringify(latest?.params.cursor) === JSON.stringify(source.cursor);
  useLayoutEffect(() => {
    if (focus && isCurrent && height > 0) scroll.show(focus.first, focus.last);
  });

  function changeFilter(text: string): void {
    setTypedFilter(text);
    setBrowsedAt(text.trim() ? source.moves : undefined);
    scroll.show(0, 0);
  }

  return (
    <>
      <div class="bar">
        <input
          type="search"
          class="filter"
          aria-label="Filter"
          placeholder="Filter triples"
          spellcheck={false}
          value={typedFilter}
          onInput={event => changeFilter(event.currentTarget.value)}
        />
      </div>
      <div class="body">
        <TripleList
          uri={source.uri}
          triples={expansion?.triples ?? []}
          offset={latest?.params.offset ?? 0}
          widths={widths}
          stacked={stacked}
          geometry={geometry}
          scroll={scroll}
          scroller={scroller}
          onBrowse={() => setBrowsedAt(source.moves)}
        />
        {expansion?.total === 0 && (
          <Notice>
            {expansion.documentTotal > 0 ? 'No triple matches the filter.' : 'Triples appear here as you type them.'}
          </Notice>
        )}
      </div>
      <StatusBar
        summary={expansion ? summary(expansion, latest.params) : 'Reading…'}
        errors={expansion?.errors}
        failure={failure?.message}
        legend={(['asserted', 'reifying'] as const).map(role => (
          <span>
            <RoleMark role={role} /> {role}
          </span>
        ))}
      />
    </>
  );
}

/** The widths start again when the terms are spelled another way. */
function useWidths(params: ExpandParams | undefined, expansion: Expansion | undefined): Widths {
  const spelling = `${params?.iris} ${expansion?.reification} ${params?.filter}`;
  const seen = useRef({ spelling, widths: NARROWEST });
  const before = seen.current.spelling === spelling ? seen.current.widths : NARROWEST;
  seen.current = { spelling, widths: widened(before, expansion?.triples ?? []) };
  return seen.current.widths;
}

function summary({ total, documentTotal }: Expansion, { filter }: ExpandParams): string {
  return `${filter ? `${formatted(total)} of ` : ''}${counted(documentTotal, 'triple')}`;
}
