import type { Source } from '../../shared/messages';
import type { IriStyle, Reification } from '../../shared/protocol';

/** What every view is told. */
export interface ViewProps {
  source: Source;
  /** False while the view is hidden or the server is down. Then it asks nothing. */
  live: boolean;
  /** Changes when the document or a setting does. */
  freshness: string;
  /** The user's choice in the toolbar. Without one, the settings decide. */
  reification?: Reification;
  iris: IriStyle;
}
