/** The page's content security policy: only its own files, with no inline script or style sheet, and nothing evaluated. */
export const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  // Chromium's own editing sets style attributes where one types over a selection. They have no selectors.
  "style-src-attr 'unsafe-inline'",
  // A PNG is drawn from the SVG export, and the editor's marks are data URLs.
  "img-src 'self' blob: data:",
  "font-src 'self'",
  "connect-src 'self'",
  "worker-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
