// The Graph tab. The server's picture becomes a scene of placed cards, which the canvas shows.

import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Match, Predicate } from '../../shared/graph';
import type { Range } from '../../shared/protocol';
import { useSaved, useSize } from '../common/hooks';
import { Notice } from '../common/notice';
import { StatusBar } from '../common/statusBar';
import type { ViewProps } from '../common/viewProps';
import { goTo, highlight, peekAt, post } from '../host';
import { actionsOf } from './actions';
import { atCursor } from './atCursor';
import { Canvas, READABLE_SCALE, ZOOM_STEP } from './canvas';
import { rowBox } from './cardView';
import { withClosed } from './closing';
import { SCOPES, useExploration, type ScopeName } from './exploration';
import { shifted } from './layout/geometry';
import { StrokeLegend, summary, TypeLegend } from './legend';
import { PredicateMenu } from './predicateMenu';
import { SearchBox } from './searchBox';
import { svgFile } from './svgFile';
import { Tools } from './tools';
import { Trail } from './trail';
import { useCamera } from './useCamera';
import { usePicture } from './usePicture';
import { useScene } from './useScene';
import { isNodeOf, useSearch } from './useSearch';

export function GraphView(props: ViewProps & { errors?: number }): VNode {
  const { source, live, freshness, iris, errors } = props;
  const { uri } = source;
  const exploration = useExploration(source);
  const { scope, trail, opened, closed, unfolded } = exploration;
  const [hidden, setHidden] = useState<Predicate[]>([]);
  const [propertyGraph, setPropertyGraph] = useSaved('propertyGraph', false);
  const [tidyings, setTidyings] = useState(0);
  const [selectedId, setSelected] = useState<string>();

  const open = [trail.at(-1)?.name ?? [], opened].flat();
  const params = scope && {
    ...scope,
    textDocument: { uri },
    iris,
    open,
    hide: hidden.map(({ name }) => name),
    propertyGraph,
  };
  const { picture, topic, isPending, failure } = usePicture(live ? params : undefined, freshness, () => {
    if (opened.length + closed.length > 0) exploration.change({ opened: [], closed: [] });
  });
  const subject = useMemo(
    () => picture && { picture: withClosed(picture, closed), topic: `${tidyings} ${topic}`, unfolded },
    [picture, closed, tidyings, topic, unfolded],
  );
  const [canvas, searchInput] = [useRef<HTMLDivElement>(null), useRef<HTMLInputElement>(null)];
  const panel = useSize(canvas);
  const laidOut = useScene(subject, panel);
  const scene = scope && laidOut.scene;
  const { view, camera, isReady } = useCamera(canvas, panel, scene?.layout);
  const search = useSearch(props, scene);
  const selected = scene?.cards.get(selectedId ?? '')?.item;

  const { line, character } = source.cursor;
  const mark = useMemo(
    () => (scene && !scene.picture.overview ? atCursor(scene.picture, { line, character }) : undefined),
    [scene, line, character],
  );
  const followed = useRef('');
  useLayoutEffect(() => {
    const [card, box] = [scene?.cards.get(mark?.id ?? ''), scene?.layout.boxes.get(mark?.id ?? '')];
    const place = `${line} ${character} ${scene?.picture.version}`;
    if (!card || !box || place === followed.current) return;
    followed.current = place;
    camera.reveal(mark?.row === undefined ? box : shifted(rowBox(card, mark.row), box));
  }, [camera, scene, mark, line, character]);

  function reveal(range: Range, takeFocus: boolean): void {
    exploration.willMoveCursor(range.start);
    (takeFocus ? goTo : peekAt)({ uri, range });
  }

  function visit(match: Match): void {
    const { name, label, range } = match;
    const node = scene?.picture.overview ? undefined : scene?.picture.nodes.find(own => isNodeOf(match, own));
    const box = scene?.layout.boxes.get(node?.id ?? '');
    setSelected(node?.id);
    search.setText('');
    if (box) camera.visit(box);
    else if (name === undefined) exploration.goDown({ label, scope: { scope: 'statement', position: range.start } });
    else exploration.goDown({ label, name, scope: { scope: 'nodes' } });
    canvas.current?.focus();
  }

  function press(event: KeyboardEvent): void {
    if (event.target !== canvas.current) return;
    if (event.key === '/') searchInput.current?.focus();
    else if (event.key === 'Backspace' && trail.length > 0) exploration.goUp(trail.length - 1);
    else return;
    event.preventDefault();
  }

  const warnings = scene?.picture.warnings ?? [];
  return (
    <>
      <div class="bar graph-bar">
        <select
          aria-label="Scope"
          value={exploration.scopeName}
          onChange={event => exploration.chooseScope(event.currentTarget.value as ScopeName)}
        >
          {Object.entries(SCOPES).map(([name, label]) => (
            <option value={name}>{label}</option>
          ))}
        </select>
        <SearchBox
          input={searchInput}
          text={search.text}
          onText={search.setText}
          results={search.results}
          onChoose={visit}
        />
        <PredicateMenu predicates={scene?.picture.predicates ?? []} hidden={hidden} onHidden={setHidden} />
        <button
          class="control"
          aria-pressed={propertyGraph}
          title="Draw these triples as Cypher would hold them"
          onClick={() => setPropertyGraph(!propertyGraph)}
        >
          Property graph
        </button>
      </div>
      <Trail exploration={exploration} picture={scene?.picture} />
      <div class="body" onKeyDown={press}>
        <Canvas
          element={canvas}
          scene={isReady ? scene : undefined}
          isBusy={isPending || laidOut.scene?.picture !== subject?.picture}
          panel={panel}
          view={view}
          camera={camera}
          mark={mark}
          found={search.found}
          selected={selected?.id}
          onSelect={setSelected}
          actionsOf={id => (scene ? actionsOf(id, scene, exploration) : [])}
          onPoint={range => highlight(range && { uri, range })}
          onReveal={reveal}
        />
        {!scope && <Notice>Select some triples in the editor to see them here.</Notice>}
        {scene?.picture.nodes.length === 0 && <Notice>There are no triples to draw here.</Notice>}
      </div>
      <Tools
        actions={scene && selected ? actionsOf(selected.id, scene, exploration) : []}
        onDone={() => canvas.current?.focus()}
        onZoom={steps => camera.zoomBy(ZOOM_STEP ** steps)}
        onFit={camera.fit}
        onTidy={() => setTidyings(tidyings + 1)}
        onSave={
          scene &&
          (() => post({ type: 'save', name: `${source.name.replace(/\.\w+$/, '')}.svg`, text: svgFile(scene) }))
        }
      >
        {warnings.length > 0 ? (
          <span class="losses" title={warnings.join('\n')}>
            In the property graph, {warnings.join('; ')}.
          </span>
        ) : scene?.picture.overview ? (
          <span>Double-click a class or a link to go down.</span>
        ) : (
          scene && view.k < READABLE_SCALE && <TypeLegend scene={scene} />
        )}
      </Tools>
      <StatusBar
        summary={scene ? summary(scene.picture) : scope ? 'Reading…' : ''}
        errors={errors}
        failure={failure ?? laidOut.failure ?? search.failure}
        legend={<StrokeLegend />}
      />
    </>
  );
}
