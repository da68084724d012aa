#!/usr/bin/env bash
# Exports every shipped model, checks each file with python3-onnx, runs the Node example, and compares
# the graphs with features, under onnxruntime-web, with the commands.
. "$(dirname "$0")/common.sh"
out=work/exports
mkdir -p $out/{chords,onsets,dastgah}
for task in chords dastgah melody onsets; do
  $MEZRAB export --model $task --format onnx --out $out/$task-network.onnx
  $MEZRAB export --model $task --format onnx --with-features --out $out/$task.onnx
done
for file in "$out"/*.onnx; do
  "$PYTHON" -c '
import onnx, sys
model = onnx.load(sys.argv[1])
onnx.checker.check_model(model, full_check=True)
assert [each.domain for each in model.opset_import] == [""]
print("ok:", sys.argv[1])' "$file"
done

# Writes a case as a WAV file for the command, and as bare samples for the graph.
sound() {
  local name=$out/$1
  shift
  ffmpeg -v error -y "$@" -ac 1 -ar 22050 -c:a pcm_f32le "$name.wav"
  ffmpeg -v error -y -i "$name.wav" -f f32le "$name.f32"
}

songs=("$DATA"/chords/recordings/*.flac)
solos=("$DATA"/persian/setar-onsets/*)
for song in "${songs[@]}"; do sound "chords/$(basename "$song" .flac)" -i "$song"; done
sound chords/sample -i data/sample.ogg
sound chords/ten-minutes -stream_loop -1 -i "${songs[1]}" -t 600
solo=$DATA/persian/kdc/$(basename "${solos[0]}" .onsets).mp3
sound onsets/setar -i "$solo"
sound onsets/ten-minutes -stream_loop -1 -i "$solo" -t 600
for task in chords onsets; do
  sound $task/half-a-second -i data/tar.ogg -t 0.5
  sound $task/silence -f lavfi -i anullsrc -t 5
done

# Pitch tracks, as a frequency every 10 ms. Those of under 90 s are judged as one passage.
"$PYTHON" - "$DATA/persian/piano-pitch" $out/dastgah <<'PYTHON'
import pathlib, sys
tracks = {"silence": [0] * 500}
for path in sorted(pathlib.Path(sys.argv[1]).glob("*.tsv"))[::4]:
    heard = {round(100 * float(t)): float(hz) for t, hz in map(str.split, path.read_text().splitlines())}
    tracks[path.stem] = [heard.get(frame, 0) for frame in range(min(8900, max(heard) + 1))]
tracks["half-a-second"] = tracks["000"][100:150]
tracks["ten-minutes"] = (tracks["000"] * 100)[:60000]
for name, track in tracks.items():
    pathlib.Path(sys.argv[2], name + ".tsv").write_text("".join("%.2f\t%s\n" % (i / 100, hz) for i, hz in enumerate(track)))
PYTHON

$MEZRAB chords $out/chords --format json >$out/chords.json
$MEZRAB onsets $out/onsets --strokes --format json >$out/onsets.json
$MEZRAB dastgah $out/dastgah --json >$out/dastgah.json
$MEZRAB info chords --json >$out/chords-bundle.json
$MEZRAB info dastgah --json >$out/dastgah-bundle.json
cp docs/chords.mjs eval/exports.mjs $out/
npm install --silent --prefix $out onnxruntime-web@1.20.1
node $out/chords.mjs $out/chords.onnx $out/chords/sample.f32
node $out/exports.mjs $out
