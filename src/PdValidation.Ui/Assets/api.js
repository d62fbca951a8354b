// Talks to the program. Every address is relative, and so carries the key.

const GONE = "pdval does not answer. If its window was closed, start it again; that opens a new page.";

/**
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function ask(path, options) {
  const response = await fetch(path, options).catch((failure) => {
    throw options?.signal?.aborted ? failure : new Error(GONE);
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/**
 * The browser streams the file from the disk. Unlike fetch, this kind of request tells how far it has come.
 * @param {File} file
 * @param {import("./work.js").Task} task
 * @returns {Promise<Upload>}
 */
export function upload(file, { signal, report }) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    const unread = `${file.name} could not be added. Add files, not folders, and see that pdval is still running.`;
    request.open("POST", `files?name=${encodeURIComponent(file.name)}`);
    request.upload.onprogress = ({ loaded, total }) => report(`Adding ${file.name}`, loaded / total);
    request.onload = () =>
      request.status === 200 ? resolve(JSON.parse(request.responseText)) : reject(new Error(request.responseText));
    request.onerror = request.onabort = () => reject(new Error(unread));
    signal.addEventListener("abort", () => request.abort());
    request.send(file);
  });
}

/** @param {string} id */
export function discard(id) {
  // What cannot be removed now goes with the private folder.
  ask(`files/${id}`, { method: "DELETE" }).catch(() => {});
}

/**
 * Makes a run, whose answer has a line for each report of progress and a last one for the outcome.
 * @param {string} path
 * @param {object} body
 * @param {import("./work.js").Task} task
 * @returns {Promise<Reply>}
 */
export async function run(path, body, { signal, report }) {
  const response = await ask(path, { method: "POST", body: JSON.stringify(body), signal });
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; ;) {
    const chunk = await reader?.read().catch(() => null);
    if (!chunk || chunk.done) throw new Error(GONE);
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) {
      /** @type {Reply} */
      const reply = JSON.parse(line);
      if (!reply.progress) return reply;
      report(reply.progress.stage, reply.progress.share);
    }
  }
}
