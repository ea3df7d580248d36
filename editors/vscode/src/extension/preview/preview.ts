import * as vscode from 'vscode';
import type { FromPage, QueryFile, ToPage } from '../../shared/messages';
import type { LanguageServer } from '../languageServer';
import { messageOf, withoutLinks } from '../notifications';
import { loadPage } from './page';
import { RequestRelay } from './requestRelay';
import { savePicture } from './savePicture';
import { fileName, SourceTracker } from './sourceTracker';

const STATE_DELAY = 20;

/** Connects the preview's page to the editors and the server, for as long as its panel lives. */
export class Preview {
  private readonly tracker = new SourceTracker(() => this.postStateSoon());
  private readonly relay: RequestRelay;
  private revision = 0;
  /** Messages for a page that is still loading, which would lose them. */
  private backlog?: ToPage[] = [];
  private disposed = false;
  private stateTimer?: NodeJS.Timeout;

  constructor(
    readonly panel: vscode.WebviewPanel,
    extensionUri: vscode.Uri,
    private readonly server: LanguageServer,
  ) {
    this.relay = new RequestRelay(server, (id, reply) => this.post({ type: 'reply', id, reply }));
    const files = vscode.workspace.createFileSystemWatcher('**/{turtle12.toml,*.ttl,*.trig,*.nt,*.nq}');
    const invalidateSoon = debounced(() => this.invalidate());
    const resources = vscode.Disposable.from(
      this.tracker,
      this.relay,
      files,
      files.onDidCreate(invalidateSoon),
      files.onDidChange(invalidateSoon),
      files.onDidDelete(invalidateSoon),
      server.onDidChange(() => {
        this.invalidate();
        invalidateSoon();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document.languageId === 'sparql') this.post({ type: 'queryFileChanged', file: queryFile(document) });
      }),
      panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
    );
    panel.onDidDispose(() => {
      this.disposed = true;
      resources.dispose();
    });
    loadPage(panel.webview, extensionUri);
    this.postState();
  }

  /** Does nothing unless `document` is RDF. */
  show(document: vscode.TextDocument | undefined): void {
    this.tracker.follow(document);
    this.postState();
  }

  post(message: ToPage): void {
    if (this.backlog) this.backlog.push(message);
    else if (!this.disposed) void this.panel.webview.postMessage(message);
  }

  private receive(message: FromPage): void {
    switch (message.type) {
      case 'ready':
        return this.greetPage();
      case 'request':
        return void this.relay.forward(message.id, message.method, message.params);
      case 'cancel':
        return this.relay.cancel(message.id);
      case 'reveal':
        return void this.tracker
          .reveal(message.location, { awayFrom: this.panel.viewColumn, takeFocus: message.takeFocus })
          .catch(showError);
      case 'save':
        return void savePicture(message.name, message.text, this.tracker.source()?.uri).catch(showError);
      case 'highlight':
        return this.tracker.highlight(message.location);
      case 'showProblems':
        return void vscode.commands.executeCommand('workbench.actions.view.problems');
      case 'restartServer':
        return void this.server.restart();
    }
  }

  /** The page loads again when the panel moves to another window. */
  private greetPage(): void {
    const backlog = this.backlog ?? [];
    this.backlog = undefined;
    this.relay.dispose();
    this.postState();
    for (const message of backlog) if (message.type !== 'editorState') this.post(message);
  }

  private invalidate(): void {
    this.revision += 1;
    this.postState();
  }

  /** One key is an edit and then a move of the cursor. Sent apart, each would make the page ask and draw. */
  private postStateSoon(): void {
    this.stateTimer ??= setTimeout(() => this.postState(), STATE_DELAY);
  }

  private postState(): void {
    clearTimeout(this.stateTimer);
    this.stateTimer = undefined;
    if (this.disposed) return;
    const source = this.tracker.source();
    const title = source ? `Preview ${source.name}` : 'Turtle Preview';
    if (this.panel.title !== title) this.panel.title = title;
    this.post({ type: 'editorState', state: { server: this.server.status, source, revision: this.revision } });
  }
}

function showError(error: unknown): void {
  void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
}

export function queryFile(document: vscode.TextDocument): QueryFile {
  return { uri: document.uri.toString(), name: fileName(document), text: document.getText() };
}

/** The server hears of the same changes, a little later than we do, and sends no word when it has read them. */
function debounced(action: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, 750);
  };
}
