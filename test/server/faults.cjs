// Preloaded into a server, it makes three commands go wrong as no input can: each command is put into capitals.
const { toUpperCase } = String.prototype;

String.prototype.toUpperCase = function () {
  if (`${this}` === 'throw up') throw new TypeError('a fault with a /secret/path');
  if (`${this}` === 'hoard up') for (const hoard = []; ; ) hoard.push(new Array(10_000).fill(0.5));
  if (`${this}` === 'seize up') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 4000);
  return toUpperCase.call(this);
};
