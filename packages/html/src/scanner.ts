/** The part of HTML's syntax that a position in a template belongs to. */
export type ScanState =
  'content' | 'comment' | 'code' | 'tag' | 'before-value' | 'unquoted-value' | 'quoted-value';

const OPENING = /<!--|<(\/?[a-z][^\t\n\f\r />]*)/gi;
const COMMENT_END = /--!?>/g;
const IN_TAG = />|([^\t\n\f\r />=]+)[\t\n\f\r ]*=/g;
const VALUE_START = /[^\t\n\f\r ]/g;
const UNQUOTED_END = /[\t\n\f\r >]/g;
const SCRIPT_END = /<\/script(?=[\t\n\f\r />])/gi;
const STYLE_END = /<\/style(?=[\t\n\f\r />])/gi;

function find(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

/** Follows HTML's tokeniser through the literal parts of a template. */
export class Scanner {
  state: ScanState = 'content';
  element = '';
  attribute = '';
  quote = '';
  /** Where the open attribute value starts in the last text read, or -1 if in an earlier one. */
  valueStart = -1;

  read(text: string): void {
    this.valueStart = -1;
    let index: number | undefined = 0;
    while (index !== undefined) index = this.#advance(text, index);
  }

  /** Moves on to the next state and returns where that starts, if it is within the text. */
  #advance(text: string, from: number): number | undefined {
    switch (this.state) {
      case 'content':
        return this.#open(text, from);
      case 'comment':
        return this.#enter('content', find(COMMENT_END, text, from));
      case 'code': {
        const end = find(this.element === 'script' ? SCRIPT_END : STYLE_END, text, from);
        return this.#enter('content', end) && end?.index;
      }
      case 'tag': {
        const found = find(IN_TAG, text, from);
        this.attribute = found?.[1] ?? '';
        if (this.attribute) return this.#enter('before-value', found);
        const holdsCode = this.element === 'script' || this.element === 'style';
        return this.#enter(holdsCode ? 'code' : 'content', found);
      }
      case 'before-value':
        return this.#openValue(text, from);
      case 'unquoted-value': {
        const end = find(UNQUOTED_END, text, from);
        return this.#enter('tag', end) && end?.index;
      }
      case 'quoted-value': {
        const end = text.indexOf(this.quote, from);
        if (end === -1) return undefined;
        this.state = 'tag';
        return end + 1;
      }
    }
  }

  #open(text: string, from: number): number | undefined {
    const found = find(OPENING, text, from);
    if (!found) return undefined;
    this.element = found[1]?.toLowerCase() ?? '';
    if (this.element) return this.#enter('tag', found);
    this.state = 'comment';
    // The dashes that open a comment may also close it, as in `<!-->`.
    return found.index + 2;
  }

  #openValue(text: string, from: number): number | undefined {
    const found = find(VALUE_START, text, from);
    if (!found) return undefined;
    if (found[0] !== '"' && found[0] !== "'") {
      this.state = 'unquoted-value';
      return found.index;
    }
    this.quote = found[0];
    this.valueStart = found.index + 1;
    return this.#enter('quoted-value', found);
  }

  #enter(state: ScanState, found: RegExpExecArray | null): number | undefined {
    if (!found) return undefined;
    this.state = state;
    return found.index + found[0].length;
  }
}
