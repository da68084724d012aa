(() => {
  const audio = document.querySelector("audio");
  const timeline = document.getElementById("timeline");
  if (!audio || !timeline) return;
  const view = document.getElementById("view");
  const now = document.getElementById("now");
  const seconds = Number(timeline.dataset.seconds);
  const spans = [...document.querySelectorAll("[data-start]")];

  function show(time) {
    const x = (time / seconds) * timeline.offsetWidth;
    document.getElementById("cursor").style.left = `${x}px`;
    if (x < view.scrollLeft || x > view.scrollLeft + 0.85 * view.clientWidth) {
      view.scrollLeft = x - 0.15 * view.clientWidth;
    }
    for (const span of spans) {
      const current = time >= Number(span.dataset.start) && time < Number(span.dataset.end);
      span.classList.toggle("current", current);
      if (current && now && span.firstChild.matches("bdi")) now.textContent = span.firstChild.textContent;
    }
  }

  function seek(time) {
    audio.currentTime = time;
    show(time);
  }

  function follow() {
    show(audio.currentTime);
    if (!audio.paused) requestAnimationFrame(follow);
  }

  audio.addEventListener("play", follow);
  audio.addEventListener("seeked", () => show(audio.currentTime));
  timeline.addEventListener("click", (event) => {
    seek(((event.clientX - timeline.getBoundingClientRect().left) / timeline.offsetWidth) * seconds);
  });
  for (const button of document.querySelectorAll("button[data-start]")) {
    button.addEventListener("click", () => seek(Number(button.dataset.start) + 0.001));
  }
  document.getElementById("choose")?.addEventListener("change", (event) => {
    audio.src = URL.createObjectURL(event.target.files[0]);
  });
  show(0);
})();
