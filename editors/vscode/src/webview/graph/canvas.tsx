// The canvas shows a scene through the camera, and takes the mouse and the keyboard.

import type { ZoomTransform } from 'd3-zoom';
import type { RefObject, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Range } from '../../shared/protocol';
import type { Action } from './actions';
import type { Mark } from './atCursor';
import { isEdge } from './cards';
import { isCrowded } from './degrees';
import { Drawing } from './drawing';
import { LitEdges, Rings, surroundings } from './emphasis';
import { FarMap } from './farMap';
import { DIRECTIONS, nextBox } from './keyboard';
import type { Box, Size } from './layout/geometry';
import { visibleBox, type Camera } from './useCamera';
import type { Scene } from './useScene';

/** Below this scale a card's text cannot be read. */
export const READABLE_SCALE = 0.45;
export const ZOOM_STEP = 1.3;
const PAN_STEP = 80;
/** Cards are drawn for whole tiles of this size, so that panning seldom changes which ones are. */
const TILE = 600;
const KEYS =
  'Arrow keys select, and with Shift they pan. Enter goes to the source, and Space shows it. Plus and minus zoom, and 0 fits. Slash searches.';

interface Props {
  element: RefObject<HTMLDivElement | null>;
  scene?: Scene;
  isBusy: boolean;
  panel: Size;
  view: ZoomTransform;
  camera: Camera;
  mark?: Mark;
  found: string[];
  selected?: string;
  onSelect: (id?: string) => void;
  actionsOf: (id: string) => Action[];
  /** Tints the source, or stops doing so. */
  onPoint: (range?: Range) => void;
  onReveal: (range: Range, takeFocus: boolean) => void;
}

export function Canvas(props: Props): VNode {
  const { element, scene, isBusy, panel, view, camera, mark, found, selected, onSelect, actionsOf, onPoint, onReveal } =
    props;
  const [pointed, setPointed] = useState<string>();
  const lit = useMemo(
    () => (scene ? surroundings(scene, pointed ?? selected) : new Set<string>()),
    [scene, pointed, selected],
  );
  const { x, y, width, height } = tiled(visibleBox(view, panel));
  const area = useMemo(() => ({ x, y, width, height }), [x, y, width, height]);

  function under({ target }: Event): { id: string; range: Range; action?: string } | undefined {
    const data = (name: string): string | undefined =>
      (target as Element).closest(`[data-${name}]`)?.getAttribute(`data-${name}`) ?? undefined;
    const item = scene?.cards.get(data('id') ?? '')?.item;
    return item && { id: item.id, range: (item.rows[Number(data('row'))] ?? item).range, action: data('action') };
  }

  function point(event?: Event): void {
    const place = event && under(event);
    setPointed(place?.id);
    onPoint(place?.range);
  }

  function click(event: MouseEvent): void {
    const place = under(event);
    if (event.detail > 1) return place && !place.action ? actionsOf(place.id)[0]?.run() : undefined;
    onSelect(place?.id);
    if (place?.action)
      actionsOf(place.id)
        .find(({ kind }) => kind === place.action)
        ?.run();
    else if (place) onReveal(place.range, true);
  }

  function select(id?: string): void {
    const box = scene?.layout.boxes.get(id ?? '');
    if (id === undefined || !box) return;
    onSelect(id);
    onPoint(scene?.cards.get(id)?.item.range);
    camera.reveal(box);
  }

  function press(event: KeyboardEvent): void {
    if (!scene || event.altKey || event.ctrlKey || event.metaKey) return;
    const [item, box] = [scene.cards.get(selected ?? '')?.item, scene.layout.boxes.get(selected ?? '')];
    const direction = DIRECTIONS[event.key];
    const action = item && actionsOf(item.id).find(({ key }) => key === event.key.toUpperCase());
    if (direction && event.shiftKey) camera.panBy(direction.x * PAN_STEP, direction.y * PAN_STEP);
    else if (direction)
      select(box ? nextBox(scene.layout.boxes, box, direction) : (mark?.id ?? scene.picture.nodes[0]?.id));
    else if (item && (event.key === 'Enter' || event.key === ' ')) onReveal(item.range, event.key === 'Enter');
    else if (action) action.run();
    else if (event.key === '+' || event.key === '=') camera.zoomBy(ZOOM_STEP);
    else if (event.key === '-') camera.zoomBy(1 / ZOOM_STEP);
    else if (event.key === '0') camera.fit();
    else if (event.key === 'Escape') onSelect();
    else return;
    event.preventDefault();
  }

  // A name that is in several graphs has a node in each.
  const chosen = scene?.cards.get(pointed ?? selected ?? '')?.item;
  const name = chosen && !isEdge(chosen) ? chosen.name : undefined;
  const twins =
    name === undefined ? [] : (scene?.picture.nodes.filter(node => node.name === name).map(({ id }) => id) ?? []);
  const rings = { found, current: [mark?.id], pointed: [...new Set([pointed, ...twins])], selected: [selected] };
  return (
    <div
      ref={element}
      class="canvas"
      role="application"
      tabIndex={0}
      aria-label="Graph"
      aria-description={KEYS}
      aria-busy={isBusy}
      aria-activedescendant={selected && `card-${selected}`}
      onKeyDown={press}
      onClick={click}
      onMouseOver={point}
      onMouseLeave={() => point()}
      onBlur={() => onPoint()}
    >
      {scene && (
        <svg class="drawing">
          {view.k < READABLE_SCALE ? (
            <FarMap
              scene={scene}
              view={view}
              panel={panel}
              lit={lit}
              first={new Set([...found, ...surroundings(scene, selected)])}
              rings={new Map(Object.entries(rings).flatMap(([kind, ids]) => ids.map(id => [id, kind])))}
            />
          ) : (
            <g transform={view.toString()}>
              <Drawing
                scene={scene}
                area={area}
                mark={mark}
                spotlight={selected !== undefined && isCrowded(scene.picture) ? lit : undefined}
              >
                <LitEdges scene={scene} ids={lit} />
              </Drawing>
              {Object.entries({ ...rings, current: mark?.row === undefined ? rings.current : [] }).map(
                ([kind, ids]) => (
                  <Rings scene={scene} kind={kind} ids={ids} />
                ),
              )}
            </g>
          )}
        </svg>
      )}
    </div>
  );
}

function tiled({ x, y, width, height }: Box): Box {
  const [left, top] = [Math.floor(x / TILE) * TILE, Math.floor(y / TILE) * TILE];
  const whole = (length: number): number => (Math.ceil(length / TILE) + 1) * TILE;
  return { x: left, y: top, width: whole(width), height: whole(height) };
}
