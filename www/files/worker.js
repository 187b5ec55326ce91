// Runs one function of the second wasm file, off the page's thread.

addEventListener("message", async ({ data: [name, ...parameters] }) => {
  try {
    const files = await import(new URL("../../files.js", import.meta.url).href);
    await files.default();
    const result = files[name](...parameters);
    const buffers = [result]
      .flat()
      .flatMap((part) => (ArrayBuffer.isView(part) ? [part.buffer] : []));
    postMessage({ result }, { transfer: buffers });
  } catch (error) {
    const outOfMemory = error instanceof WebAssembly.RuntimeError;
    postMessage({
      error: outOfMemory ? "there is not enough memory" : /** @type {Error} */ (error).message,
    });
  }
});
