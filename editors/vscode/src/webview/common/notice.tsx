import type { ComponentChildren, VNode } from 'preact';

/** Says why there is nothing to show. */
export function Notice({ children }: { children: ComponentChildren }): VNode {
  return <div class="notice">{children}</div>;
}
