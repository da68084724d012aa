"""Times a server, and checks its answers and its memory under eight clients; run by serve.sh.

Usage: serve_load.py ADDRESS PID FOLDER SECONDS, where FOLDER has each command's own answer.
"""
import itertools
import json
import statistics
import sys
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CLIENTS = 8
TASKS = ["chords", "dastgah", "onsets"]
WARM_UP = 10
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def ask(address, folder, task):
    """The seconds that a request took. Its answer must be the command's."""
    expected = json.loads((folder / f"{task}.json").read_text(encoding="utf-8"))
    body = Path(expected["file"]).read_bytes()
    began = time.monotonic()
    with DIRECT.open(f"{address}/v1/{task}", body) as response:
        answer = json.load(response)
    seconds = time.monotonic() - began
    assert dict(answer, file=expected["file"]) == expected, f"{task} gave another answer"
    return seconds


def client(address, folder, first, until):
    """How many requests it made, going round the tasks."""
    for count in itertools.count():
        if time.monotonic() > until:
            return count
        ask(address, folder, TASKS[(first + count) % len(TASKS)])


def resident_megabytes(pid):
    lines = Path(f"/proc/{pid}/status").read_text(encoding="utf-8").splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("VmRSS")) // 1024


def main(address, pid, folder, seconds):
    times = [ask(address, folder, "chords") for _ in range(2 * WARM_UP)]
    print("a three-minute song, request by request:", *(f"{each:.2f}" for each in times))
    print(f"once warm: median {statistics.median(times[WARM_UP:]):.2f} s")
    until = time.monotonic() + seconds
    with ThreadPoolExecutor(CLIENTS) as pool:
        clients = [pool.submit(client, address, folder, i, until) for i in range(CLIENTS)]
        for sixth in range(1, 7):
            time.sleep(seconds / 6)
            print(f"{sixth * seconds / 6:4.0f} s: {resident_megabytes(pid)} MB resident")
        print(sum(each.result() for each in clients), "answers, all of them the commands' own")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], Path(sys.argv[3]), float(sys.argv[4]))
