// Chords from raw samples with onnxruntime-web; see models.md.
//   node chords.mjs MODEL.onnx BUNDLE.json SAMPLES.f32
import { readFileSync } from "node:fs";
import * as ort from "onnxruntime-web";

const [model, header, raw] = process.argv.slice(2).map((file) => new Uint8Array(readFileSync(file)));
const { labels } = JSON.parse(new TextDecoder().decode(header));
const samples = new Float32Array(raw.buffer);

const session = await ort.InferenceSession.create(model);
const { probabilities } = await session.run({ samples: new ort.Tensor("float32", samples, [1, samples.length]) });

const [, frames, outputs] = probabilities.dims;
let previous;
for (let frame = 0; frame < frames; frame++) {
  const row = probabilities.data.subarray(frame * outputs, frame * outputs + labels.length);
  const label = labels[row.indexOf(Math.max(...row))];
  if (label !== previous) console.log(((frame * 2048) / 22050).toFixed(2), label);
  previous = label;
}
