import type { Picture } from '../../shared/graph';

/**
 * `picture` without the edges of the `closed` nodes, and without what only those edges kept in it: their reifiers,
 * the neighbours that have no other edge, and the blank nodes below them. A closed node can then be opened again.
 */
export function withClosed(picture: Picture, closed: string[]): Picture {
  if (closed.length === 0) return picture;
  const gone = new Set<string>();
  const isCut = (id: string): boolean => closed.includes(id) || gone.has(id);
  const touched = new Set<string>();
  let { edges, attachments } = picture;
  for (let size = -1; size < gone.size;) {
    size = gone.size;
    const cut = new Set(edges.filter(({ source, target }) => isCut(source) || isCut(target)));
    const cutIds = new Set([...cut].map(({ id }) => id));
    for (const { source, target } of cut) touched.add(source).add(target);
    for (const { node, edge } of attachments) if (cutIds.has(edge)) touched.add(node);
    edges = edges.filter(edge => !cut.has(edge));
    attachments = attachments.filter(({ node, edge }) => !cutIds.has(edge) && !gone.has(node));
    const pointedTo = new Set([...edges.map(({ target }) => target), ...attachments.map(({ node }) => node)]);
    const pointing = new Set(edges.map(({ source }) => source));
    for (const { id, name } of picture.nodes) {
      const isHeld = pointedTo.has(id) || (name !== undefined && pointing.has(id));
      if (touched.has(id) && !isHeld && !closed.includes(id)) gone.add(id);
    }
  }
  const nodes = picture.nodes.filter(({ id }) => !gone.has(id));
  return {
    ...picture,
    edges,
    attachments,
    nodes: nodes.map(node => (closed.includes(node.id) ? { ...node, more: true } : node)),
  };
}
