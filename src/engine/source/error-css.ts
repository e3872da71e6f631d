// The stylesheet that stands in for a failed one, and shows its error at the top of the page.
import type { Diagnostic } from './diagnostic.js';
import { renderDiagnostic, type RenderOptions } from './render.js';

function cssEscape(character: string): string {
  return `\\${(character.codePointAt(0) as number).toString(16)} `;
}

/**
 * ASCII without a final line end. The message stays text: it can end neither the comment, nor the string, nor a
 * `<style>` element that the stylesheet is pasted into.
 */
export function errorCss(diagnostic: Diagnostic, displayUrl: RenderOptions['displayUrl']): string {
  const comment = renderDiagnostic(diagnostic, { color: false, unicode: false, displayUrl })
    .replace(/[^\t\n -~]/gu, cssEscape)
    .replace(/[*<](?=\/)|\/(?=\*)/g, '$&\\')
    .replaceAll('\n', '\n * ');
  const content = renderDiagnostic(diagnostic, { color: false, unicode: true, displayUrl }).replace(
    /[^ -~]|["\\<]|(?<=\/)\*|\*(?=\/)/gu,
    cssEscape,
  );
  return `/* ${comment} */

body::before {
  display: block;
  margin-bottom: 1em;
  padding: 1em;
  border-bottom: 2px solid #b00020;
  background: #fff;
  color: #111;
  font: 14px/1.3 ui-monospace, Menlo, Consolas, monospace;
  white-space: pre;
  overflow-x: auto;
  content: "${content}";
}`;
}
