import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Failure, Source } from '../../shared/messages';
import type { Position, QueryResult } from '../../shared/protocol';
import { useMessages, useSaved, useSettled } from '../common/hooks';
import { counted } from '../common/numbers';
import { StatusBar } from '../common/statusBar';
import { useAnswer } from '../common/useAnswer';
import type { ViewProps } from '../common/viewProps';
import { goTo, IN_EDITOR } from '../host';
import { Results } from './results';
import { useQueryText } from './useQueryText';

const ROW_LIMIT = 500;
/** Running a query costs more than showing a page, so it waits for a pause in the typing. */
const EDIT_DELAY = 250;
const SLOW_AFTER = 300;

export function QueryView(props: Omit<ViewProps, 'source'> & { source?: Source }): VNode {
  const { source, live, reification } = props;
  const { text, settled, file, edit } = useQueryText();
  const [wantsWorkspace, setWantsWorkspace] = useSaved('queryWorkspace', false);
  const textDocument = wantsWorkspace ? undefined : source && { uri: source.uri };
  const [runs, setRuns] = useState(0);
  const freshness = `${useSettled(props.freshness, EDIT_DELAY)} ${runs}`;

  const params = { query: settled, textDocument, reification, limit: ROW_LIMIT };
  const topic = JSON.stringify([params, runs]);
  // A cancelled query stays so while the data changes, until it is changed or run again.
  const [cancelledTopic, setCancelledTopic] = useState<string>();
  const cancelled = cancelledTopic === topic;
  const isBlank = settled.trim() === '';
  const asking = live && !cancelled && !isBlank;
  const { latest, failure, pending } = useAnswer('turtle12/query', asking ? { params, freshness, topic } : undefined);
  const slow = useSettled(pending, SLOW_AFTER) && pending;
  const result = isBlank ? undefined : latest?.result;
  const run = (): void => setRuns(runs + 1);

  useMessages(message => {
    if (message.type === 'openQuery') setWantsWorkspace(false);
    if (message.type === 'openQuery' || message.type === 'runQueryFile') run();
  });

  const input = useRef<HTMLTextAreaElement>(null);
  function showPlace(position: Position): void {
    if (file) return goTo({ uri: file.uri, range: { start: position, end: position } });
    const offset = offsetAt(text, position);
    input.current?.focus();
    input.current?.setSelectionRange(offset, offset);
  }

  function runByKey(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    run();
  }

  return (
    <>
      <div class="bar">
        <textarea
          ref={input}
          class="query"
          aria-label="SPARQL query"
          placeholder="A SPARQL query. The data's prefixes need no declaration."
          spellcheck={false}
          wrap="off"
          value={text}
          onInput={event => edit(event.currentTarget.value)}
          onKeyDown={runByKey}
        />
      </div>
      <div class="bar">
        {slow ? (
          <button class="control run" onClick={() => setCancelledTopic(topic)}>
            Cancel
          </button>
        ) : (
          <button class="control run primary" onClick={run}>
            Run
          </button>
        )}
        <label>
          <span>{file ? `${file.name} on` : 'on'}</span>
          <select
            aria-label="Data"
            value={textDocument ? 'document' : 'workspace'}
            onChange={event => setWantsWorkspace(event.currentTarget.value === 'workspace')}
          >
            {source && <option value="document">{source.name}</option>}
            {IN_EDITOR && <option value="workspace">the whole workspace</option>}
          </select>
        </label>
      </div>
      {failure && asking && <QueryFailure failure={failure} onShowPlace={showPlace} />}
      {!failure && result?.warnings.map(warning => <div class="query-warning">{warning}</div>)}
      <div class={failure || slow || cancelled ? 'body stale' : 'body'}>{result && <Results result={result} />}</div>
      <StatusBar
        summary={cancelled ? 'Cancelled' : slow ? 'Running…' : result && !failure ? summary(result) : ''}
        errors={result?.errors}
        legend="Runs again as you type"
      />
    </>
  );
}

function QueryFailure(props: { failure: Failure; onShowPlace: (position: Position) => void }): VNode {
  const { message, position } = props.failure;
  return (
    <div class="query-failure" role="alert">
      <span>{message}</span>
      {position && (
        <button class="link" onClick={() => props.onShowPlace(position)}>
          Go to {position.line + 1}:{position.character + 1}
        </button>
      )}
    </div>
  );
}

function offsetAt(text: string, { line, character }: Position): number {
  const linesBefore = text.split('\n').slice(0, line);
  return linesBefore.reduce((offset, before) => offset + before.length + 1, character);
}

function summary({ kind, rows, truncated }: QueryResult): string {
  if (kind === 'boolean') return 'Answered';
  return `${truncated ? 'The first ' : ''}${counted(rows.length, kind === 'triples' ? 'triple' : 'result')}`;
}
