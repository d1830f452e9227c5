// Reads a file of any size with little memory.

/** Small enough to stay in the processor's cache, and large enough to make few calls. */
const PIECE = 2 << 20;

/**
 * Gives a file's bytes in pieces, each valid only during its call. A file that cannot be read ends early.
 * @param {Blob} file
 * @param {(piece: Uint8Array) => void} onPiece
 * @param {() => void} onEnd
 */
export async function read(file, onPiece, onEnd) {
  try {
    const next = pieces(file.stream());
    for (let piece; (piece = await next().catch(() => undefined)); ) onPiece(piece);
    onEnd();
  } catch (error) {
    // Only an error event tells the page that the engine has stopped.
    reportError(error);
  }
}

/**
 * @param {ReadableStream<Uint8Array>} stream
 * @returns {() => Promise<Uint8Array | undefined>}
 */
function pieces(stream) {
  try {
    // Filling one buffer again and again takes half the time of getting a new one for each piece.
    const reader = stream.getReader({ mode: "byob" });
    let buffer = new ArrayBuffer(PIECE);
    return async () => {
      const { done, value } = await reader.read(new Uint8Array(buffer));
      if (done) return undefined;
      buffer = value.buffer;
      return value;
    };
  } catch {
    // Some browsers have no such reader for files.
    const reader = stream.getReader();
    return async () => (await reader.read()).value;
  }
}
