import { type ServerResponse, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';

const KNOWN: Record<string, [number, string]> = {
  HPE_INVALID_URL: [400, 'The URL has a character that must be percent-encoded.'],
  HPE_HEADER_OVERFLOW: [431, 'The URL and the headers are too large.'],
  ERR_HTTP_REQUEST_TIMEOUT: [408, 'The request headers arrived too slowly.'],
};

/** Answers a request that is not valid HTTP, naming the cause where Node's own answer is blank. */
export function answerClientError(
  error: Error & { code?: string; reason?: string },
  socket: Duplex & { _httpMessage?: ServerResponse | null },
): void {
  if (socket.writable && !socket._httpMessage?.headersSent) {
    const malformed = `The request is not valid HTTP: ${error.reason ?? error.code}.`;
    const [status, text] = KNOWN[error.code ?? ''] ?? [400, malformed];
    socket.write(
      `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nconnection: close\r\n` +
        `content-type: text/plain\r\ncontent-length: ${text.length}\r\n\r\n${text}`,
    );
  }
  socket.destroy();
}
