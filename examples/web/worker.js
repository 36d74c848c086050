"use strict";
// Runs the pcurv command once, as WebAssembly, in a worker. This is the little of WASI that it needs:
// arguments, a clock and the three standard streams. There are no files.

const SUCCESS = 0, BAD_DESCRIPTOR = 8, NOT_SUPPORTED = 58;
const INPUT = 0, OUTPUT = 1, ERRORS = 2;
const CHARACTER_DEVICE = 2;
// The command starts each progress line with this, and erases the last one with it.
const ERASE_LINE = "\r\x1b[K";

class Exit {
  constructor(status) {
    this.status = status;
  }
}

function makeSystem(words, input, streams, getMemory) {
  const encoder = new TextEncoder();
  const strings = words.map((word) => encoder.encode(word + "\0"));
  const decoders = [null, new TextDecoder(), new TextDecoder()];
  const view = () => new DataView(getMemory().buffer);
  const bytes = (start, length) => new Uint8Array(getMemory().buffer, start >>> 0, length);
  const store = (address, value) => view().setUint32(address >>> 0, value, true);
  let unread = encoder.encode(input);

  // Each buffer of a call is given by its address and its length.
  function buffers(list, count) {
    const word = (k) => view().getUint32((list >>> 0) + 4 * k, true);
    return Array.from({ length: count }, (_, k) => bytes(word(2 * k), word(2 * k + 1)));
  }

  return {
    args_sizes_get(countAddress, sizeAddress) {
      store(countAddress, strings.length);
      store(sizeAddress, strings.reduce((size, string) => size + string.length, 0));
      return SUCCESS;
    },
    args_get(pointers, address) {
      strings.forEach((string, k) => {
        store(pointers + 4 * k, address);
        bytes(address, string.length).set(string);
        address += string.length;
      });
      return SUCCESS;
    },
    environ_sizes_get(countAddress, sizeAddress) {
      store(countAddress, 0);
      store(sizeAddress, 0);
      return SUCCESS;
    },
    clock_time_get(clock, precision, address) {
      view().setBigUint64(address >>> 0, BigInt(Math.round(performance.now() * 1e6)), true);
      return SUCCESS;
    },
    // The streams pass for terminals, so that the command shows its progress.
    fd_fdstat_get(descriptor, address) {
      if (descriptor > ERRORS) return BAD_DESCRIPTOR;
      bytes(address, 24).fill(0)[0] = CHARACTER_DEVICE;
      return SUCCESS;
    },
    fd_prestat_get: () => BAD_DESCRIPTOR,
    fd_read(descriptor, list, count, sizeAddress) {
      if (descriptor !== INPUT) return BAD_DESCRIPTOR;
      const before = unread.length;
      for (const buffer of buffers(list, count)) {
        buffer.set(unread.subarray(0, buffer.length));
        unread = unread.subarray(buffer.length);
      }
      store(sizeAddress, before - unread.length);
      return SUCCESS;
    },
    fd_write(descriptor, list, count, sizeAddress) {
      if (descriptor !== OUTPUT && descriptor !== ERRORS) return BAD_DESCRIPTOR;
      let size = 0, text = "";
      for (const buffer of buffers(list, count)) {
        text += decoders[descriptor].decode(buffer, { stream: true });
        size += buffer.length;
      }
      if (text.startsWith(ERASE_LINE)) postMessage({ progress: text.slice(ERASE_LINE.length) });
      else streams[descriptor] += text;
      store(sizeAddress, size);
      return SUCCESS;
    },
    proc_exit(status) {
      throw new Exit(status);
    },
  };
}

onmessage = async ({ data: { module, words, input } }) => {
  const streams = ["", "", ""];
  let instance, status = 0;
  const system = makeSystem(["pcurv", ...words], input, streams, () => instance.exports.memory);
  const imports = new Proxy(system, { get: (known, name) => known[name] ?? (() => NOT_SUPPORTED) });
  try {
    ({ instance } = await WebAssembly.instantiate(module, { wasi_snapshot_preview1: imports }));
    instance.exports._start();
  } catch (thrown) {
    status = thrown instanceof Exit ? thrown.status : -1;
    if (status < 0) streams[ERRORS] += `the computation failed: ${thrown}\n`;
  }
  postMessage({ status, output: streams[OUTPUT], errors: streams[ERRORS] });
};
