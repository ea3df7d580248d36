import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import * as vscode from 'vscode';
import {
  DidChangeConfigurationNotification,
  DocumentFormattingRequest,
  DocumentRangeFormattingRequest,
  LanguageClient,
  State,
} from 'vscode-languageclient/node';
import { RDF_LANGUAGES } from '../shared/languages';
import type { ServerStatus } from '../shared/messages';
import { CLIENT_COMMANDS } from './clientCommands';
import { messageOf, withoutLinks } from './notifications';
import { findServer, SERVER_FOLDER } from './serverProgram';
import { userSettings } from './userSettings';

const SECTION = 'turtle12';

/** A change to one of these needs a new client. */
const RESTARTING_SETTINGS = ['server.path', 'sparql.enabled'];

export const RDF_DOCUMENTS = documentsIn(RDF_LANGUAGES);

/** The server's process, across restarts. */
export class LanguageServer {
  status: ServerStatus = 'starting';
  private client?: LanguageClient;
  private lastTransition = Promise.resolve();
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when the status or the server's settings change. */
  readonly onDidChange = this.changed.event;

  constructor(
    private readonly extensionFolder: string,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  restart(): Promise<void> {
    return this.inTurn(async () => {
      await this.stopClient();
      await this.startClient();
    });
  }

  stop(): Promise<void> {
    return this.inTurn(() => this.stopClient());
  }

  followSettings(): vscode.Disposable[] {
    return [
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.restart()),
      vscode.workspace.onDidChangeConfiguration(async event => {
        if (RESTARTING_SETTINGS.some(name => event.affectsConfiguration(`${SECTION}.${name}`))) await this.restart();
        else if (event.affectsConfiguration(SECTION)) await this.inTurn(() => this.sendSettings());
      }),
    ];
  }

  async request(method: string, params: object, token?: vscode.CancellationToken): Promise<unknown> {
    const client = this.client;
    if (!client?.isRunning()) throw new Error('The language server is not running.');
    // The client counts as running a moment before it has sent the open documents.
    await client.start();
    return token ? client.sendRequest(method, params, token) : client.sendRequest(method, params);
  }

  /** Does nothing while the server is down. */
  notify(method: string, params: object): void {
    if (!this.client?.isRunning()) return;
    this.client.sendNotification(method, params).catch((error: unknown) => this.log.warn(messageOf(error)));
  }

  /** The client library cannot be stopped while it starts, so transitions queue up. */
  private inTurn(transition: () => Promise<void>): Promise<void> {
    this.lastTransition = this.lastTransition.then(transition).catch((error: unknown) => {
      this.log.error(messageOf(error));
    });
    return this.lastTransition;
  }

  private async startClient(): Promise<void> {
    this.setStatus('starting');
    let program: string;
    try {
      program = await findServer({
        setting: vscode.workspace.getConfiguration(SECTION).inspect<string>('server.path') ?? {},
        trusted: vscode.workspace.isTrusted,
        workspaceFolder: vscode.workspace.workspaceFolders?.[0]?.uri.fsPath,
        extensionFolder: this.extensionFolder,
      });
    } catch (error) {
      this.setStatus('stopped');
      void offerServerSetting(messageOf(error));
      throw error;
    }
    this.log.info(`Starting ${program}`);
    const client = this.createClient(program);
    client.registerFeature(CLIENT_COMMANDS);
    formatOnlyRdf(client);
    this.client = client;
    client.onDidChangeState(({ newState }) => {
      if (client !== this.client) return;
      if (newState === State.Running) this.setStatus('running');
      else this.setStatus(newState === State.Starting ? 'starting' : 'stopped');
    });
    await client.start();
  }

  private createClient(program: string): LanguageClient {
    return new LanguageClient(
      SECTION,
      'Turtle 1.2',
      { command: program, args: ['lsp'], options: { cwd: SERVER_FOLDER } },
      {
        documentSelector: servedDocuments(),
        outputChannel: this.log,
        initializationOptions: () => ({
          ...currentSettings(),
          bundledVocabularies: [path.join(this.extensionFolder, 'vocabularies')],
        }),
        middleware: {
          provideRenameEdits: async (document, position, newName, token, next) => {
            const edit = await next(document, position, newName, token);
            if (edit) refuseUnseenChanges(edit);
            return edit;
          },
          workspace: {
            configuration: ({ items }) => items.map(({ section }) => (section === SECTION ? currentSettings() : null)),
          },
        },
      },
    );
  }

  private async stopClient(): Promise<void> {
    // Lets messages that the library has just taken go out. It would show each one cut off as a failed start.
    await setImmediate();
    const client = this.client;
    this.client = undefined;
    // A server that fails to shut down is killed by the library, and must not block the next one.
    await client?.dispose().catch((error: unknown) => this.log.warn(messageOf(error)));
  }

  private async sendSettings(): Promise<void> {
    if (!this.client?.isRunning()) return;
    await this.client.sendNotification(DidChangeConfigurationNotification.type, {
      settings: { [SECTION]: currentSettings() },
    });
    this.changed.fire();
  }

  private setStatus(status: ServerStatus): void {
    this.status = status;
    this.changed.fire();
  }
}

/** Other schemes, such as git's old versions, would repeat a file's diagnostics. */
function documentsIn(languages: readonly string[]): { language: string; scheme: string }[] {
  return languages.flatMap(language => ['file', 'untitled'].map(scheme => ({ language, scheme })));
}

function servedDocuments(): typeof RDF_DOCUMENTS {
  const servesQueries = vscode.workspace.getConfiguration(SECTION).get('sparql.enabled') !== false;
  return servesQueries ? [...RDF_DOCUMENTS, ...documentsIn(['sparql'])] : RDF_DOCUMENTS;
}

/** The server formats no query. If it claimed to, VS Code would stop using another extension's formatter. */
function formatOnlyRdf(client: LanguageClient): void {
  for (const feature of [
    client.getFeature(DocumentFormattingRequest.method),
    client.getFeature(DocumentRangeFormattingRequest.method),
  ]) {
    const initialize = feature.initialize.bind(feature);
    feature.initialize = capabilities => initialize(capabilities, RDF_DOCUMENTS);
  }
}

/** The server reads a file that is open in another language from disk, so its edits do not fit unsaved text. */
function refuseUnseenChanges(edit: vscode.WorkspaceEdit): void {
  const unseen = vscode.workspace.textDocuments.find(
    document => document.isDirty && edit.has(document.uri) && !vscode.languages.match(servedDocuments(), document),
  );
  if (unseen) throw new Error(withoutLinks(`Nothing is renamed: save ${path.basename(unseen.fileName)} first.`));
}

function currentSettings(): object {
  return userSettings(vscode.workspace.getConfiguration(SECTION));
}

async function offerServerSetting(message: string): Promise<void> {
  if (await vscode.window.showErrorMessage(withoutLinks(message), 'Open Setting')) {
    await vscode.commands.executeCommand('workbench.action.openSettings', `${SECTION}.server.path`);
  }
}
