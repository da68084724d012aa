// Compares the graphs with features, under onnxruntime-web, with the commands; run by exports.sh.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import * as ort from "onnxruntime-web";

const folder = process.argv[2];
const text = (name) => readFileSync(`${folder}/${name}`, "utf8");
const labels = (task) => JSON.parse(text(`${task}-bundle.json`)).labels;
const samples = (file) => new Float32Array(new Uint8Array(readFileSync(file.replace(/wav$/, "f32"))).buffer);
const pitches = (file) => Float32Array.from(readFileSync(file, "utf8").trim().split("\n"), (line) => line.split("\t")[1]);

async function compare(task, read, describe) {
  const session = await ort.InferenceSession.create(new Uint8Array(readFileSync(`${folder}/${task}.onnx`)));
  for (const expected of text(`${task}.json`).trim().split("\n").map(JSON.parse)) {
    const input = read(expected.file);
    const began = performance.now();
    const outputs = await session.run({ [session.inputNames[0]]: new ort.Tensor("float32", input, [1, input.length]) });
    const seconds = ((performance.now() - began) / 1000).toFixed(1);
    console.log(task, basename(expected.file), `in ${seconds} s:`, describe(outputs, expected));
  }
  await session.release();
}

const LETTERS = { C: 0, D: 2, E: 4, F: 5, G: 7, A: 9, B: 11 };
const DEGREES = [0, 2, 4, 5, 7, 9, 11];
const accidentals = (name) => name.split("#").length - name.split("b").length;

function bassOf(label) {
  if (label === "N") return 12;
  const [chord, degree = "1"] = label.split("/");
  const root = chord.split(":")[0];
  const interval = DEGREES[(Number(degree.replace(/\D/g, "")) - 1) % 7] + accidentals(degree);
  return (LETTERS[root[0]] + accidentals(root) + interval + 24) % 12;
}

await compare("chords", samples, ({ chords, bass }, expected) => {
  const names = labels("chords");
  const same = chords.data.filter((chord, frame) => {
    const { label } = expected.chords.findLast(({ start }) => start <= (frame * 2048) / 22050);
    return names[chord] === label.split("/")[0] && Number(bass.data[frame]) === bassOf(label);
  });
  const share = same.length / chords.data.length;
  assert.ok(share >= 0.99, `${expected.file} agrees for ${share}`);
  return `chord and bass agree for ${(100 * share).toFixed(2)}% of the frames`;
});

await compare("onsets", samples, ({ peaks, times }, expected) => {
  const found = times.data.filter((time, frame) => peaks.data[frame] === 1n);
  assert.equal(found.length, expected.onsets.length);
  found.forEach((time, i) => assert.ok(Math.abs(time - expected.onsets[i].time) < 0.001));
  return `all ${found.length} strokes agree within 1 ms`;
});

// The command also matches gushehs and narrows by family, so its mode may differ.
const modes = { same: 0, all: 0 };
await compare("dastgah", pitches, ({ probabilities }, expected) => {
  const best = Math.max(...probabilities.data);
  const mode = best > 0 ? labels("dastgah")[probabilities.data.indexOf(best)] : "unknown";
  assert.equal(mode === "unknown", expected.mode === "unknown");
  modes.all += mode === "unknown" ? 0 : 1;
  modes.same += mode !== "unknown" && mode === expected.mode ? 1 : 0;
  return `${mode}, and the command says ${expected.mode}`;
});
console.log(`dastgah: the command's mode for ${modes.same} of ${modes.all} tracks`);
assert.ok(modes.same >= 0.8 * modes.all);
