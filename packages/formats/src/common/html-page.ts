import { type Html, html } from "./html.ts";

export interface Page {
  title: string;
  style: Html;
  body: Html;
  script?: Html;
}

/** A whole page in one file. */
export async function htmlPage(page: Page): Promise<string> {
  const { title, style, body, script } = page;
  return html`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${await securityPolicy(page)}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta name="robots" content="noindex">
      <title>${title}</title>
      <link rel="icon" href="data:,">
      <style>${style}</style>
    </head>
    <body>
      ${body}${script && html`<script>${script}</script>`}
    </body>
    </html>
  `.toString();
}

/** Lets the page load nothing, and run only its own style and script, even if some text were to escape as markup. */
async function securityPolicy({ style, script }: Page): Promise<string> {
  return [
    "default-src 'none'",
    `style-src '${await sourceHash(style)}'`,
    `script-src '${script ? await sourceHash(script) : "none"}'`,
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

async function sourceHash(source: Html): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(source.toString()));
  return `sha256-${btoa(String.fromCharCode(...new Uint8Array(digest)))}`;
}
