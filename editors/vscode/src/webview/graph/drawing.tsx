import type { Point } from '@dagrejs/dagre';
import { curveBumpX, line } from 'd3-shape';
import type { VNode } from 'preact';
import type { GraphEdge, GraphId } from '../../shared/protocol';
import { sourceLink } from '../common/sourceLinks';
import { Term } from '../common/term';
import { shortened } from '../common/termParts';
import type { Box } from './columns';
import type { Layout } from './layout';
import { TRIPLE_TERM } from './sizes';

const curve = line<Point>(
  ({ x }) => x,
  ({ y }) => y,
).curve(curveBumpX);

interface Props {
  uri: string;
  layout: Layout;
  scale: number;
  /** The edge at the cursor. */
  current?: GraphEdge;
}

export function Drawing({ uri, layout, scale, current }: Props): VNode {
  const { width, height, nodes, edges, attachments } = layout;
  const names = new Map<GraphId, string>(nodes.map(({ node }) => [node.id, shortened(node.label, 80)]));
  const focusedLast = edges.toSorted((a, b) => Number(a.edge.focused) - Number(b.edge.focused));
  return (
    <div class="drawing" style={{ width: `${width}px`, height: `${height}px`, zoom: scale }}>
      <svg width={width} height={height} aria-hidden="true">
        {['focused', 'neighbour'].map(kind => (
          <marker
            id={`arrow-${kind}`}
            class={kind}
            markerUnits="userSpaceOnUse"
            refX="7"
            refY="4"
            markerWidth="8"
            markerHeight="8"
            orient="auto"
          >
            <path d="M0 0.5L7.5 4L0 7.5z" />
          </marker>
        ))}
        {focusedLast.map(({ edge, route }) => (
          <path
            class={`edge ${emphasis(edge)}${edge.asserted ? '' : ' unasserted'}`}
            d={curve(route) ?? ''}
            marker-end={`url(#arrow-${emphasis(edge)})`}
          />
        ))}
        {attachments.map(attachment => (
          <path class={`attachment ${emphasis(attachment)}`} d={curve(attachment.route) ?? ''} />
        ))}
      </svg>
      {nodes.map(({ node, box }) => (
        <button
          class={`node ${node.kind} ${emphasis(node)}`}
          style={placed(box)}
          aria-label={names.get(node.id)}
          {...sourceLink({ uri, range: node.range })}
        >
          {node.kind === 'triple' ? (
            <span title={names.get(node.id)}>{TRIPLE_TERM}</span>
          ) : (
            <Term spelling={node.label} />
          )}
        </button>
      ))}
      {edges.map(({ edge, box }) => (
        <button
          class={`label ${emphasis(edge)}`}
          style={placed(box)}
          aria-label={`${names.get(edge.source)} ${edge.label} ${names.get(edge.target)}${edge.graph ? ` in ${edge.graph}` : ''}${edge.asserted ? '' : ', not asserted'}`}
          aria-current={edge === current}
          {...sourceLink({ uri, range: edge.range })}
        >
          <Term spelling={edge.label} />
          {edge.graph && (
            <span class="in-graph">
              in <Term spelling={edge.graph} />
            </span>
          )}
        </button>
      ))}
      <svg width={width} height={height} aria-hidden="true">
        {attachments.map(({ route }) => (
          <circle class="anchor" cx={route.at(-1)?.x} cy={route.at(-1)?.y} r="3" />
        ))}
      </svg>
    </div>
  );
}

function emphasis({ focused }: { focused: boolean }): string {
  return focused ? 'focused' : 'neighbour';
}

function placed({ left, top, width, height }: Box): Record<string, string> {
  return { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` };
}
