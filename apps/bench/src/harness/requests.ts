/** One request of a workload; with a body it is a POST of JSON. */
export interface BenchRequest {
  path: string;
  cookie?: string;
  body?: string;
}

/** What must be equal in the contenders' responses. */
export interface Answer {
  status: number;
  type: string | undefined;
  body: string;
}

/** The method and headers of a request. */
export function headOf({ cookie, body }: BenchRequest): {
  method: string;
  headers: Record<string, string>;
} {
  const headers = {
    ...(cookie && { cookie }),
    ...(body && { 'content-type': 'application/json' }),
  };
  return { method: body ? 'POST' : 'GET', headers };
}

/** Sends one request, which must succeed. */
export async function send(url: string, request: BenchRequest): Promise<Answer> {
  const response = await fetch(url + request.path, { ...headOf(request), body: request.body });
  const { status, ok, headers } = response;
  const body = await response.text();
  if (!ok) throw new Error(`${request.path} was answered with ${status}: ${body}`);
  return { status, type: headers.get('content-type')?.split(';')[0], body };
}

/** A server's answers to the first requests of a workload. */
export async function answersTo(url: string, requests: readonly BenchRequest[]): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (const request of requests.slice(0, 10)) answers.push(await send(url, request));
  return answers;
}
