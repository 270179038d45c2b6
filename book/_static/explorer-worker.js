// Runs famsched in Pyodide, away from the page, so that the page never freezes.
const beside = (path) => new URL(path, import.meta.url).href;
const fail = (error) => postMessage({ failure: String(error?.message ?? error) });

// Pyodide only logs this failure, and then waits for ever.
const instantiate = WebAssembly.instantiateStreaming;
WebAssembly.instantiateStreaming = (...parts) =>
  instantiate(...parts).catch((error) => {
    fail(`pyodide.asm.wasm: ${error.message}`);
    throw error;
  });
addEventListener("unhandledrejection", (event) => fail(event.reason));

async function download(path) {
  const response = await fetch(beside(path));
  if (!response.ok) throw new Error(`${path} gave HTTP status ${response.status}`);
  return response.arrayBuffer();
}

async function start() {
  const { loadPyodide } = await import(beside("pyodide/pyodide.mjs"));
  const [python, archive] = await Promise.all([
    loadPyodide({ indexURL: beside("pyodide/") }),
    download("famsched.zip"),
  ]);
  python.unpackArchive(archive, "zip");
  python.pyimport("famsched.drawing");
  const { reply } = python.pyimport("famsched.explorers.registry");
  onmessage = ({ data: { name, settings } }) => {
    try {
      postMessage({ reply: JSON.parse(reply(name, JSON.stringify(settings))) });
    } catch (error) {
      postMessage({ crash: String(error.message).trim().split("\n").at(-1) });
    }
  };
  postMessage({ ready: true });
}

start().catch(fail);
