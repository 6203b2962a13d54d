/** Long enough for a browser that asks where to save. */
const KEEP_MS = 60_000;

/** Has the server make a path's clip. A refusal is an error in the server's words. */
export async function fetchClip(address: string, path: string, signal: AbortSignal): Promise<Blob> {
  const answer = await fetch(address, { method: 'POST', body: path, signal }).catch(
    (cause: unknown) => {
      throw new Error('The server cannot be reached.', { cause });
    },
  );
  if (answer.ok) return answer.blob();
  // A proxy's refusal is a whole page.
  const isText = answer.headers.get('content-type')?.startsWith('text/plain');
  throw new Error(isText ? await answer.text() : `The server answered ${answer.status}.`);
}

export function save(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
