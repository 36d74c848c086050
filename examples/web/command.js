"use strict";
// The pcurv command, for the page. One run goes on at a time, in a worker of its own.

const command = (() => {
  const base64 = document.getElementById("module").textContent.replace(/\s/g, "");
  const module = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const source = new Blob([document.getElementById("worker").textContent], { type: "text/javascript" });
  const address = URL.createObjectURL(source);
  // A page has less memory to give than a process.
  const MEMORY = "--memory=1G";
  let finish = null;

  // Ends the run that is going on, if there is one. Its promise then gives null.
  function stop() {
    finish?.(null);
  }

  // Gives the exit status, the output and the errors of the command with these words and this input.
  function run(words, input, onProgress) {
    stop();
    return new Promise((resolve) => {
      const worker = new Worker(address);
      finish = (result) => {
        finish = null;
        worker.onmessage = worker.onerror = null;
        worker.terminate();
        resolve(result);
      };
      worker.onmessage = ({ data }) => ("progress" in data ? onProgress(data.progress) : finish(data));
      worker.onerror = (event) =>
        finish({ status: -1, output: "", errors: `the computation failed: ${event.message}` });
      worker.postMessage({ module, words: [...words, MEMORY, "-"], input });
    });
  }

  return { run, stop };
})();
