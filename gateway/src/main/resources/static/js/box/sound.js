/** Bells are made of sine waves, so there is no sound file to fetch. */

const BEAT_SECONDS = 0.26;
const PAUSE_SECONDS = 0.5;

/** Far enough apart to tell by ear. */
const PITCHES_HZ = [1175, 740, 1568, 554, 932, 1976];

/** A bell's overtones are not whole multiples of its note. Each has a pitch ratio, a loudness and a length in seconds. */
const OVERTONES = [
  [1, 0.22, 1.1],
  [2.76, 0.1, 0.5],
  [5.4, 0.04, 0.2],
];

/** @type {AudioContext | undefined} */
let audio;

/** When each bell will have finished what it is ringing. @type {Map<number, number>} */
const busyUntil = new Map();

// A browser lets a page make sound only once it has been touched.
for (const gesture of ["pointerup", "keydown"]) {
  addEventListener(gesture, () => {
    audio ??= new AudioContext();
    audio.resume();
  });
}

function audible() {
  return audio?.state === "running" && localStorage.getItem("lineclear-sound") !== "false" ? audio : undefined;
}

/**
 * @param {AudioContext} context
 * @param {number} at
 * @param {number} hertz
 * @param {number[][]} overtones
 */
function strike(context, at, hertz, overtones) {
  for (const [ratio, loudness, seconds] of overtones) {
    const tone = new OscillatorNode(context, { frequency: hertz * ratio });
    const decay = new GainNode(context, { gain: 0 });
    decay.gain.setValueAtTime(loudness, at);
    decay.gain.exponentialRampToValueAtTime(0.0001, at + seconds);
    tone.connect(decay).connect(context.destination);
    tone.start(at);
    tone.stop(at + seconds);
  }
}

/**
 * Rings a code, after any that the same bell is still ringing.
 * @param {number} bell which of a signaller's bells, each of which has its own note
 * @param {string} code
 */
export function ringBell(bell, code) {
  const context = audible();
  if (context) {
    let at = Math.max(context.currentTime, busyUntil.get(bell) ?? 0);
    for (const group of code.split("-")) {
      for (let beat = 0; beat < Number(group); beat++, at += BEAT_SECONDS) {
        strike(context, at, PITCHES_HZ[bell % PITCHES_HZ.length], OVERTONES);
      }
      at += PAUSE_SECONDS;
    }
    busyUntil.set(bell, at + PAUSE_SECONDS);
  }
}

export function ringTelephone() {
  const context = audible();
  for (let trill = 0; context && trill < 16; trill++) {
    strike(context, context.currentTime + trill * 0.05 + (trill >= 8 ? 0.2 : 0), trill % 2 ? 1320 : 1050, [
      [1, 0.1, 0.12],
    ]);
  }
}

export function ringAlarm() {
  const context = audible();
  for (let note = 0; context && note < 12; note++) {
    strike(context, context.currentTime + note * 0.18, note % 2 ? 660 : 880, [[1, 0.25, 0.3]]);
  }
}

/** The tapper's own sound. Its bell is in the other box. */
export function click() {
  const context = audible();
  if (context) {
    strike(context, context.currentTime, 180, [[1, 0.3, 0.05]]);
  }
}
