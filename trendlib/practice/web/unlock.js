// Opens what `_homework._locked` locks. A browser offers its own PBKDF2 only to https
// and local files, and the page must work wherever a teacher puts it.
"use strict";

const unlock = (() => {
  const primes = [];
  for (let n = 2; primes.length < 64; n++) if (primes.every((p) => n % p)) primes.push(n);
  const fractionBits = (x) => ((x % 1) * 2 ** 32) | 0;
  const START = primes.slice(0, 8).map((p) => fractionBits(Math.sqrt(p)));
  const ROUNDS = primes.map((p) => fractionBits(Math.cbrt(p)));
  const turn = (x, n) => (x >>> n) | (x << (32 - n));
  const bytesOf = (word) => [24, 16, 8, 0].map((shift) => (word >>> shift) & 255);

  function sha256(bytes) {
    const zeros = Array(((55 - bytes.length) & 63) + 4).fill(0);
    const padded = Uint8Array.from([...bytes, 128, ...zeros, ...bytesOf(8 * bytes.length)]);
    const view = new DataView(padded.buffer);
    let state = START;
    for (let at = 0; at < padded.length; at += 64) {
      const w = new Int32Array(64);
      let [a, b, c, d, e, f, g, h] = state;
      for (let i = 0; i < 64; i++) {
        if (i < 16) w[i] = view.getInt32(at + 4 * i);
        else {
          const [x, y] = [w[i - 15], w[i - 2]];
          w[i] = w[i - 16] + (turn(x, 7) ^ turn(x, 18) ^ (x >>> 3))
            + w[i - 7] + (turn(y, 17) ^ turn(y, 19) ^ (y >>> 10));
        }
        const t = h + (turn(e, 6) ^ turn(e, 11) ^ turn(e, 25)) + ((e & f) ^ (~e & g)) + ROUNDS[i] + w[i];
        const u = (turn(a, 2) ^ turn(a, 13) ^ turn(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
        [a, b, c, d, e, f, g, h] = [(t + u) | 0, a, b, c, (d + t) | 0, e, f, g];
      }
      state = [a, b, c, d, e, f, g, h].map((word, i) => (word + state[i]) | 0);
    }
    return state.flatMap(bytesOf);
  }

  function pbkdf2(password, salt, rounds, length) {
    const key = password.length > 64 ? sha256(password) : password;
    const [inner, outer] = [0x36, 0x5c].map((pad) => Array.from({ length: 64 }, (_, i) => key[i] ^ pad));
    const stream = [];
    for (let block = 1; stream.length < length; block++) {
      let [last, sum] = [[...salt, ...bytesOf(block)], []];
      for (let round = 0; round < rounds; round++) {
        last = sha256([...outer, ...sha256([...inner, ...last])]);
        sum = last.map((byte, i) => byte ^ sum[i]);
      }
      stream.push(...sum);
    }
    return stream;
  }

  // The text that the password opens, if there is one.
  return (password, { salt, rounds, locked }) => {
    const encoder = new TextEncoder();
    const key = pbkdf2(encoder.encode(password), encoder.encode(salt), rounds, 32);
    const found = locked[key.slice(0, 8).map((b) => b.toString(16).padStart(2, "0")).join("")];
    if (!found) return undefined;
    const cipher = atob(found);
    const stream = pbkdf2(key, [], 1, cipher.length);
    return new TextDecoder().decode(Uint8Array.from(cipher, (c, i) => c.charCodeAt(0) ^ stream[i]));
  };
})();
