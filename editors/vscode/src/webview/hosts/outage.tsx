import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useMessages } from '../common/hooks';

/** Says that what the page shows is no longer current, and why. */
export function Outage(): VNode | null {
  const [outage, setOutage] = useState<string>();
  useMessages(message => {
    if (message.type === 'editorState') setOutage(message.state.outage);
  });
  return outage === undefined ? null : (
    <div class="banner" role="alert">
      {outage}
    </div>
  );
}
