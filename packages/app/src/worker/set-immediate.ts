// The search pauses every 20 ms to hear of a stop. A browser's shortest timer would idle for 4 ms each time.

const waiting: (() => void)[] = [];
const { port1, port2 } = new MessageChannel();
port1.onmessage = (): void => waiting.shift()?.();

Object.assign(globalThis, {
  setImmediate(callback: () => void): void {
    waiting.push(callback);
    port2.postMessage(undefined);
  },
});
