// The two CodeMirror views: the editor of the sources, and the read-only one of the CSS.
import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { css } from '@codemirror/lang-css';
import { sass } from '@codemirror/lang-sass';
import { bracketMatching, indentOnInput, indentService, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { Compartment, EditorState, type Extension, type Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, highlightActiveLineGutter, keymap, lineNumbers } from '@codemirror/view';
import { tagHighlighter, tags } from '@lezer/highlight';
import { type File, syntaxOf } from './project.js';

/** A message at a place. Lines and columns count from 1. */
export interface Mark {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

/** The colours are in playground.css, where they can follow the system's scheme. */
const HIGHLIGHTING = syntaxHighlighting(
  tagHighlighter([
    { tag: tags.comment, class: 'comment' },
    { tag: tags.string, class: 'string' },
    { tag: [tags.keyword, tags.modifier], class: 'keyword' },
    // Without a class of their own, names and plain values would count as keywords.
    { tag: [tags.atom, tags.operatorKeyword], class: 'word' },
    { tag: tags.variableName, class: 'variable' },
    { tag: [tags.number, tags.unit, tags.color], class: 'number' },
    { tag: tags.propertyName, class: 'property' },
  ]),
);

/** Lines of the indented syntax that nothing nests in: declarations, comments, lists that go on, and some rules. */
const OPENS_NO_BLOCK =
  /^$|^[^@=+&]*:\s|^\$|^\/[/*]|,$|^\+|^@(use|forward|import|include|extend|return|content|debug|warn|error)\b/;

/** The grammar cannot tell where a block starts before its first line is there, so the line above decides. */
const INDENTED = indentService.of((context, position) => {
  if (context.simulatedBreak !== position) return null;
  const { from, text } = context.lineAt(position, -1);
  return context.lineIndent(from, -1) + (OPENS_NO_BLOCK.test(text.trim()) ? 0 : context.unit);
});

const LANGUAGE = new Compartment();
const languageOf = ({ path }: File): Extension =>
  syntaxOf(path) === 'sass' ? [sass({ indented: true }), INDENTED] : sass();
const labelled = (label: string): Extension => EditorView.contentAttributes.of({ 'aria-label': label });

function offsetOf(text: Text, line = 1, column = 1): number {
  const { from, to } = text.line(Math.min(line, text.lines));
  return Math.min(from + column - 1, to);
}

export class SourceEditor {
  private readonly view: EditorView;
  /** Each file keeps its cursor and its undo history while another is open. */
  private readonly states = new WeakMap<File, EditorState>();
  private file: File | undefined;

  /** `onEdit` is called once the open file's `text` has changed. */
  constructor(
    parent: HTMLElement,
    private readonly onEdit: () => void,
  ) {
    this.view = new EditorView({ parent });
  }

  show(file: File): void {
    const { view } = this;
    if (this.file) this.states.set(this.file, view.state);
    const kept = this.states.get(file);
    if (kept !== view.state || kept.doc.toString() !== file.text) {
      view.setState(kept?.doc.toString() === file.text ? kept : this.newState(file));
    }
    this.file = file;
    view.dispatch({ effects: LANGUAGE.reconfigure(languageOf(file)), scrollIntoView: true });
  }

  focus(place?: Pick<Mark, 'line' | 'column'>): void {
    const { view } = this;
    if (place)
      view.dispatch({
        selection: { anchor: offsetOf(view.state.doc, place.line, place.column) },
        scrollIntoView: true,
      });
    view.focus();
  }

  /** Underlines the word at each place, and flags its line. */
  mark(marks: readonly Mark[]): void {
    const { state } = this.view;
    const diagnostics = marks.map(({ severity, message, line, column }): Diagnostic => {
      const from = offsetOf(state.doc, line, column);
      const word = /^\S[^\s;,()]*/.exec(state.sliceDoc(from, state.doc.lineAt(from).to));
      return { severity, message, from, to: from + (word?.[0].length ?? 0) };
    });
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  private newState(file: File): EditorState {
    const extensions = [
      labelled('Source'),
      LANGUAGE.of(languageOf(file)),
      HIGHLIGHTING,
      lintGutter(),
      lineNumbers(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      history(),
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      // Suggestions that came by themselves would take the Enter that ends a line of the indented syntax.
      autocompletion({ activateOnTyping: false, icons: false }),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...searchKeymap, ...historyKeymap, indentWithTab]),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (!docChanged) return;
        file.text = state.doc.toString();
        this.onEdit();
      }),
    ];
    return EditorState.create({ doc: file.text, extensions });
  }
}

export class CssView {
  private readonly view: EditorView;

  constructor(parent: HTMLElement) {
    const keys = keymap.of([...defaultKeymap, ...searchKeymap]);
    const readOnly = [EditorState.readOnly.of(true), EditorView.contentAttributes.of({ inputmode: 'none' })];
    const extensions = [
      labelled('Compiled CSS'),
      css(),
      HIGHLIGHTING,
      lineNumbers(),
      EditorView.lineWrapping,
      readOnly,
      keys,
    ];
    this.view = new EditorView({ parent, extensions });
  }

  /** Replaces only from the first difference on, so that the view keeps its place. */
  show(text: string): void {
    const old = this.view.state.doc.toString();
    let from = 0;
    while (from < old.length && old[from] === text[from]) from++;
    this.view.dispatch({ changes: { from, to: old.length, insert: text.slice(from) } });
  }
}
