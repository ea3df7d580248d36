import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { EditorState } from '../shared/messages';
import { REIFICATION_MODES, type Reification } from '../shared/protocol';
import { useMessages, useSaved } from './common/hooks';
import { Notice } from './common/notice';
import { useAnswer } from './common/useAnswer';
import { GraphView } from './graph/graphView';
import { post } from './host';
import { QueryView } from './query/queryView';
import { Toolbar, type Tab } from './toolbar';
import { TriplesView } from './triples/triplesView';

export function App(): VNode {
  const [{ server, source, revision }, setEditor] = useState<EditorState>({ server: 'starting', revision: 0 });
  const [tab, setTab] = useSaved<Tab>('tab', 'Triples');
  const [fullIris, setFullIris] = useSaved('fullIris', false);
  const [reification, setReification] = useSaved<Reification | undefined>('reification', undefined);
  const running = server === 'running';
  const freshness = `${revision} ${source?.uri} ${source?.version}`;

  const overview = useAnswer(
    'turtle12/expand',
    running && source
      ? { params: { textDocument: { uri: source.uri }, limit: 0 }, freshness, topic: source.uri }
      : undefined,
  ).latest?.result;
  const shownMode = reification ?? overview?.reification ?? 'rdf12';
  // Choosing the mode of the settings goes back to following them.
  const chooseMode = (mode?: Reification): void => setReification(mode === overview?.reification ? undefined : mode);

  useMessages(message => {
    if (message.type === 'editorState') setEditor(message.state);
    if (message.type === 'toggleFullIris') setFullIris(!fullIris);
    if (message.type === 'switchReification') chooseMode(modeAfter(shownMode));
    if (message.type === 'openQuery' || message.type === 'runQueryFile') setTab('Query');
    // The server wrote that query for the mode of the settings.
    if (message.type === 'openQuery') setReification(undefined);
  });
  useEffect(() => post({ type: 'ready' }), []);

  const shared = { freshness, reification, iris: fullIris ? 'full' : 'prefixed' } as const;
  const noSource = <Notice>Open a Turtle, TriG, N-Triples or N-Quads file to see it here.</Notice>;
  const panel = (name: Tab, view: ComponentChildren): VNode => (
    <section class="view" role="tabpanel" id={`view-${name}`} aria-labelledby={`tab-${name}`} hidden={name !== tab}>
      {view ?? noSource}
    </section>
  );
  const live = (name: Tab): boolean => running && name === tab;

  return (
    <>
      <Toolbar
        tab={tab}
        onTab={setTab}
        reification={shownMode}
        onReification={chooseMode}
        fullIris={fullIris}
        onFullIris={setFullIris}
      />
      {server === 'stopped' && (
        <div class="banner" role="alert">
          The language server is not running.
          <button class="control" onClick={() => post({ type: 'restartServer' })}>
            Restart
          </button>
        </div>
      )}
      {panel('Triples', source && <TriplesView key={source.uri} {...shared} source={source} live={live('Triples')} />)}
      {panel(
        'Graph',
        source && (
          <GraphView key={source.uri} {...shared} source={source} live={live('Graph')} errors={overview?.errors} />
        ),
      )}
      {panel('Query', <QueryView {...shared} source={source} live={live('Query')} />)}
    </>
  );
}

function modeAfter(mode: Reification): Reification | undefined {
  return REIFICATION_MODES[(REIFICATION_MODES.indexOf(mode) + 1) % REIFICATION_MODES.length];
}
