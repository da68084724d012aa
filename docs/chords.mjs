// Chords from raw samples with onnxruntime-web; see models.md.
//   node chords.mjs MODEL.onnx SAMPLES.f32
import { readFileSync } from "node:fs";
import * as ort from "onnxruntime-web";

// onnxruntime-web does not show a model's metadata, so it is read from the file's protobuf.
function* fields(bytes) {
  let at = 0;
  const number = () => (bytes[at] < 128 ? bytes[at++] : bytes[at++] - 128 + 128 * number());
  while (at < bytes.length) {
    const tag = number();
    const value = number();
    const isLength = tag % 8 === 2;
    if (isLength) yield { field: tag >> 3, bytes: bytes.subarray(at, (at += value)) };
  }
}

function metadata(model) {
  const METADATA_PROPS = 14;
  const entries = [...fields(model)].filter(({ field }) => field === METADATA_PROPS);
  const text = ({ bytes }) => new TextDecoder().decode(bytes);
  return Object.fromEntries(entries.map(({ bytes }) => [...fields(bytes)].map(text)));
}

const [model, raw] = process.argv.slice(2).map((file) => new Uint8Array(readFileSync(file)));
const labels = JSON.parse(metadata(model).labels);
const notes = JSON.parse(metadata(model).bass_labels);
const samples = new Float32Array(raw.buffer);

const session = await ort.InferenceSession.create(model);
const { chords, bass } = await session.run({ samples: new ort.Tensor("float32", samples, [1, samples.length]) });

let previous;
chords.data.forEach((chord, frame) => {
  const line = `${labels[chord]} over ${notes[bass.data[frame]]}`;
  const start = (Math.max(0, frame - 0.5) * 2048) / 22050;
  if (line !== previous) console.log(start.toFixed(3), line);
  previous = line;
});
