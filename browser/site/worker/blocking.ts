/** Python cannot pause for a promise, so its worker makes requests that block. */

/** A GET, or with a body a POST. Null if it fails. */
export function fetchNow(url: string, body?: object): Uint8Array | null {
  const request = new XMLHttpRequest();
  try {
    request.open(body ? "POST" : "GET", url, false);
    request.responseType = "arraybuffer";
    request.send(body && JSON.stringify(body));
  } catch {
    return null;
  }
  return request.status === 200 ? new Uint8Array(request.response as ArrayBuffer) : null;
}

/** Some hosts answer any address with a page of their own, which counts as failing too. */
export function fetchJsonNow(url: string, body?: object): unknown {
  const bytes = fetchNow(url, body);
  try {
    return bytes && JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return null;
  }
}
