// The code under test: a small OAuth sign-in.

export interface Router {
  absoluteUrl(route: string): string;
}

export interface Client {
  post(url: string, form: Record<string, string>): Promise<Response>;
}

export interface Logger {
  notice(message: string, details: { status: number; error: string }): void;
}

export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export class Authenticator {
  readonly #router: Router;
  readonly #client: Client;
  readonly #logger: Logger;

  constructor(router: Router, client: Client, logger: Logger) {
    this.#router = router;
    this.#client = client;
    this.#logger = logger;
  }

  /** Trades the code from the provider's redirect for an access token. */
  async createToken(code: string): Promise<string> {
    const redirect = this.#router.absoluteUrl('signed-in');
    const response = await this.#client.post('/token', { code, redirect_uri: redirect });
    const { access_token: token, error } = await response.json();
    if (response.ok && !error) return token;

    this.#logger.notice('Sign-in refused', { status: response.status, error });
    throw new HttpError(401, 'Could not sign in');
  }
}
