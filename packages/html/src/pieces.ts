import type { Markup, Piece, Translate } from './safe-html.js';

class Sequence implements Markup {
  readonly #pieces: readonly Piece[];

  constructor(pieces: readonly Piece[]) {
    this.#pieces = pieces;
  }

  toHtml(translate?: Translate): string {
    let output = '';
    for (const piece of this.#pieces) {
      output += typeof piece === 'string' ? piece : piece.toHtml(translate);
    }
    return output;
  }

  async prepareHtml(): Promise<void> {
    for (const piece of this.#pieces) {
      if (typeof piece !== 'string') await piece.prepareHtml?.();
    }
  }
}

/** Concatenates pieces, into a plain string for as long as none of them is deferred. */
export class PieceWriter {
  #head: Piece[] | undefined;
  #tail = '';

  write(piece: Piece): this {
    if (typeof piece === 'string') {
      this.#tail += piece;
    } else {
      this.#head ??= [];
      this.#head.push(this.#tail, piece);
      this.#tail = '';
    }
    return this;
  }

  finish(): Piece {
    return this.#head === undefined ? this.#tail : new Sequence([...this.#head, this.#tail]);
  }
}

/** Applies `change` to a piece's HTML, now or when the piece is rendered. */
export function mapPiece(piece: Piece, change: (html: string) => string): Piece {
  if (typeof piece === 'string') return change(piece);
  return {
    toHtml: (translate) => change(piece.toHtml(translate)),
    prepareHtml: async () => piece.prepareHtml?.(),
  };
}
