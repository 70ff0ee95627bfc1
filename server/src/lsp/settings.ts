import {
  DidChangeConfigurationNotification,
  type ClientCapabilities,
  type Connection,
} from 'vscode-languageserver';

export interface Settings {
  readonly severities: Readonly<Record<string, unknown>>;
  readonly tolerance?: number;
  readonly threads?: number;
  readonly warmStart: boolean;
  readonly seconds: { readonly solve?: number; readonly diagnose: number };
}

const DIAGNOSE_SECONDS = 60;
const MOST_THREADS = 256;

function field(value: unknown, ...path: string[]): unknown {
  return path.reduce((inner, key) => (inner as Record<string, unknown> | null | undefined)?.[key], value);
}

/** Settings are typed by hand. A value that makes no sense counts as not given. */
function parse(section: unknown): Settings {
  const number = (group: string, key: string, below = Infinity): number | undefined => {
    const value = field(section, group, key);
    return typeof value === 'number' && value > 0 && value < below ? value : undefined;
  };
  const severities = field(section, 'lint', 'severities');
  const threads = number('solve', 'threads', MOST_THREADS + 1);
  return {
    severities: typeof severities === 'object' ? { ...severities } : {},
    tolerance: number('solve', 'tolerance', 1),
    threads: threads && Math.ceil(threads),
    warmStart: field(section, 'solve', 'warmStart') !== false,
    seconds: {
      solve: number('solve', 'timeLimit'),
      diagnose: number('diagnose', 'timeLimit') ?? DIAGNOSE_SECONDS,
    },
  };
}

/** The `farkas` section of the settings: asked for by document where the client can say, or else as last sent. */
export class Configuration {
  private readonly known = new Map<string, Promise<Settings>>();
  private sent: unknown;

  constructor(
    private readonly connection: Connection,
    private readonly capabilities: ClientCapabilities,
  ) {}

  /** To be called once the client is initialised. */
  watch(): void {
    if (!this.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) return;
    void this.connection.client.register(DidChangeConfigurationNotification.type, { section: 'farkas' });
  }

  changed(settings: unknown): void {
    this.sent = field(settings, 'farkas');
    this.known.clear();
  }

  of(uri: string): Promise<Settings> {
    if (!this.capabilities.workspace?.configuration) return Promise.resolve(parse(this.sent));
    const settings =
      this.known.get(uri) ??
      this.connection.workspace
        .getConfiguration({ scopeUri: uri, section: 'farkas' })
        .then(parse, () => parse(this.sent));
    this.known.set(uri, settings);
    return settings;
  }
}
