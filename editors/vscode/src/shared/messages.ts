// What the preview's page and its host, the extension or the server, say to each other.

import type { Location, Method, Position, Range } from './protocol';

/** The extension can start a server that is `stopped`. A browser can only wait for one that is `unreachable`. */
export type ServerStatus = 'starting' | 'running' | 'stopped' | 'unreachable';

/** The document that the preview shows. */
export interface Source {
  uri: string;
  name: string;
  version: number;
  cursor: Position;
  /** Absent while nothing is selected. */
  selection?: Range;
  /** Grows when the user moves the cursor in the editor, other than by typing. */
  moves: number;
}

export interface EditorState {
  server: ServerStatus;
  source?: Source;
  /** Grows when answers may change for a reason outside the source's text, such as a setting. */
  revision: number;
  /** Why the page no longer follows its document, in a sentence for the user. */
  outage?: string;
}

export interface QueryFile {
  uri: string;
  name: string;
  text: string;
}

export interface Failure {
  message: string;
  /** The place of a syntax error in a query. */
  position?: Position;
}

export type Reply<Result = unknown> = { result: Result } | { failure: Failure };

export type ToPage =
  | { type: 'editorState'; state: EditorState }
  | { type: 'reply'; id: number; reply: Reply }
  | { type: 'switchReification' }
  | { type: 'toggleFullIris' }
  | { type: 'openQuery'; query: string }
  | { type: 'runQueryFile'; file: QueryFile }
  | { type: 'queryFileChanged'; file: QueryFile };

export type FromPage =
  | { type: 'ready' }
  | { type: 'request'; id: number; method: Method; params: object }
  | { type: 'cancel'; id: number }
  | { type: 'reveal'; location: Location; takeFocus: boolean }
  | { type: 'highlight'; location?: Location }
  | { type: 'save'; name: string; text: string }
  | { type: 'showProblems' }
  | { type: 'restartServer' };
