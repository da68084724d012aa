#!/usr/bin/env bash
# Cuts recorded speech, drums and music that is not Persian out of Debian's packages, into
# work/other/{settings,report}/{speech,drums,songs}. No package is in both halves, and nothing is trained on them.
. "$(dirname "$0")/common.sh"
OUT=work/other
CLIPS_OF_SPEECH=6
MOST_SONGS=14

unpack() {
  if [ ! -d "$OUT/packages/$1" ]; then
    mkdir -p $OUT/packages
    (cd $OUT/packages && apt-get download -qq "$1" && dpkg -x "$1"_*.deb "$1" && rm "$1"_*.deb)
  fi
}

sounds() { find "$OUT/packages/$1" -type f \( -name '*.ogg' -o -name '*.wav' \) "${@:2}" | LC_ALL=C sort; }

# speech HALF PACKAGE: utterances, eight at a time, joined into clips.
speech() {
  unpack "$2"
  mkdir -p "$OUT/$1/speech"
  local files clip first file inputs
  mapfile -t files < <(sounds "$2" -size +24k -size -240k -not -path '*/silence/*')
  for ((clip = 0; clip < CLIPS_OF_SPEECH && 8 * clip + 8 <= ${#files[@]}; clip++)); do
    first=$((clip * (${#files[@]} - 8) / CLIPS_OF_SPEECH))
    inputs=()
    for file in "${files[@]:first:8}"; do inputs+=(-i "$file"); done
    ffmpeg -nostdin -v error -y "${inputs[@]}" -filter_complex concat=n=8:v=0:a=1 -t 60 -ac 1 -ar 22050 "$OUT/$1/speech/$2-$clip.wav"
  done
}

# songs HALF PACKAGE: a minute of each. Frets on Fire keeps the guitar apart, so it is mixed back in.
songs() {
  unpack "$2"
  mkdir -p "$OUT/$1/songs"
  local count=0 file inputs
  sounds "$2" -size +900k -not -name guitar.ogg | sed -n "1,${MOST_SONGS}p" | while read -r file; do
    inputs=(-i "$file")
    if [ -f "${file%/*}/guitar.ogg" ]; then inputs+=(-i "${file%/*}/guitar.ogg" -filter_complex amix=2); fi
    ffmpeg -nostdin -v error -y "${inputs[@]}" -ss 10 -t 60 -ac 1 -ar 22050 "$OUT/$1/songs/$2-$((count += 1)).wav"
  done
}

# drums HALF PACKAGE PATTERN: each loop, repeated for 20 s.
drums() {
  unpack "$2"
  mkdir -p "$OUT/$1/drums"
  find "$OUT/packages/$2" -type f -path "$3" | while read -r file; do
    ffmpeg -nostdin -v error -y -stream_loop -1 -i "$file" -t 20 -ac 1 -ar 22050 "$OUT/$1/drums/$(basename "${file%.*}").wav" || true
  done
}

drums settings lmms-common '*/samples/beats/*.ogg'
drums report sonic-pi-samples '*/loop_[abcipt]*.flac'
for package in asterisk-core-sounds-{en,fr}-wav fillets-ng-data-cs; do speech settings "$package"; done
for package in asterisk-core-sounds-{es,it,ru}-wav fillets-ng-data-nl; do speech report "$package"; done
for package in fretsonfire-songs-muldjord xmoto-data asterisk-moh-opsound-wav singularity-music; do songs settings "$package"; done
for package in fretsonfire-songs-sectoid wesnoth-1.16-music lincity-ng-data; do songs report "$package"; done
mkdir -p $OUT/report/schubert
ln -sf "$(realpath "$DATA/chords/recordings")"/Schubert*.flac $OUT/report/schubert/
