const TEXTS = {
  en: {
    title: "Mezrab",
    otherLanguage: "فارسی",
    subtitle: "Chords, dastgah, melody and note onsets, from a recording.",
    question: "What should be found?",
    chords: "Chords",
    chordsHint: "A song, or any music with harmony",
    dastgah: "Dastgah and gusheh",
    dastgahHint: "Persian music, played or sung. Several files are taken as one performance",
    melody: "Melody and score",
    melodyHint: "The notes of the leading voice or instrument",
    onsets: "Note onsets",
    onsetsHint: "Tar, setar or another plucked instrument",
    drop: "Drop a recording here, or choose one",
    sending: "Sending…",
    analysing: "Analysing…",
    done: "Done. The report is below.",
    downloads: "Downloads",
    html: "Report",
    text: "Text",
    warning: "Note:",
    unusable: "This file could not be analysed.",
    oneFile: "Only the dastgah takes several files. Choose one file.",
    tooLarge: "This file is too large.",
    busy: "The server is busy. Try again shortly.",
    unreachable: "The server does not answer. Is it still running?",
    privacy: "The recording goes only to this server, which deletes it after the analysis.",
    api: "For programs",
  },
  fa: {
    title: "مضراب",
    otherLanguage: "English",
    subtitle: "آکوردها، دستگاه، ملودی و آغاز نت‌ها، از روی صدای ضبط‌شده.",
    question: "دنبال چه هستید؟",
    chords: "آکوردها",
    chordsHint: "ترانه یا هر موسیقی دارای هارمونی",
    dastgah: "دستگاه و گوشه",
    dastgahHint: "ساز یا آواز ایرانی. چند فایل با هم یک اجرا به شمار می‌آیند",
    melody: "ملودی و نت‌نویسی",
    melodyHint: "نت‌های خواننده یا ساز اصلی",
    onsets: "آغاز نت‌ها",
    onsetsHint: "تار، سه‌تار یا دیگر سازهای زخمه‌ای",
    drop: "فایل صوتی را اینجا رها کنید یا برگزینید",
    sending: "در حال فرستادن…",
    analysing: "در حال تحلیل…",
    done: "انجام شد. گزارش در پایین آمده است.",
    downloads: "دریافت نتیجه",
    html: "گزارش",
    text: "متن",
    warning: "توجه:",
    unusable: "تحلیل این فایل ممکن نشد.",
    oneFile: "فقط برای دستگاه می‌توان چند فایل فرستاد. یک فایل برگزینید.",
    tooLarge: "این فایل بیش از حد بزرگ است.",
    busy: "سرور مشغول است. کمی بعد دوباره تلاش کنید.",
    unreachable: "سرور پاسخ نمی‌دهد. آیا هنوز در حال اجراست؟",
    privacy: "فایل فقط به همین سرور فرستاده و پس از تحلیل پاک می‌شود.",
    api: "برای برنامه‌نویسان",
  },
};

const FORMATS = {
  chords: "html,lab,midi,jams,json",
  dastgah: "html,text,json",
  melody: "html,musicxml,midi,text,f0,json",
  onsets: "html,text,audacity,midi,jams,json",
};

// A download is called by the same name in both languages, or by a key of the texts.
const PLAIN_NAMES = { mid: "MIDI", jams: "JAMS", json: "JSON", txt: "Audacity", musicxml: "MusicXML", "f0.csv": "CSV" };
const REASONS = { 413: "tooLarge", 503: "busy" };

const element = (id) => document.getElementById(id);
let language = localStorage.getItem("language") ?? (navigator.language.startsWith("fa") ? "fa" : "en");
let recordings = [];
let request;

function translate() {
  document.documentElement.lang = language;
  document.documentElement.dir = language === "fa" ? "rtl" : "ltr";
  document.title = TEXTS[language].title;
  element("language").textContent = TEXTS[language].otherLanguage;
  element("language").lang = language === "fa" ? "en" : "fa";
  for (const each of document.querySelectorAll("[data-text]")) {
    each.textContent = TEXTS[language][each.dataset.text] ?? "";
  }
}

function say(target, key) {
  target.dataset.text = key;
  translate();
}

function showFault(key, detail) {
  say(element("reason"), key);
  element("detail").textContent = detail;
  element("fault").hidden = false;
}

function clearDownloads() {
  for (const link of element("downloads").children) URL.revokeObjectURL(link.href);
  element("downloads").replaceChildren();
}

function clear() {
  request?.abort();
  request = undefined;
  clearDownloads();
  element("report").removeAttribute("src");
  element("tracks").replaceChildren();
  for (const id of ["result", "fault", "progress"]) element(id).hidden = true;
  say(element("status"), "");
}

// The results of one recording, as pairs of an extension and a file.
function showTrack(results) {
  clearDownloads();
  for (const [extension, file] of results) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(file);
    link.download = file.name;
    element("downloads").append(link);
    if (extension in PLAIN_NAMES) link.textContent = PLAIN_NAMES[extension];
    else say(link, extension === "html" ? "html" : "text");
    if (extension === "html") element("report").src = link.href;
  }
}

// A button with a track's name, which gets the headline of its report once that is read.
function trackButton(stem, results) {
  const button = document.createElement("button");
  const name = button.appendChild(document.createElement("bdi"));
  const headline = button.appendChild(document.createElement("small"));
  name.textContent = stem;
  new Map(results).get("html").text().then((report) => {
    const answer = report.match(/<div class="answer">.*?<\/div>/)?.[0] ?? "";
    headline.textContent = new DOMParser().parseFromString(answer, "text/html").body.textContent;
  });
  button.addEventListener("click", () => {
    for (const each of element("tracks").children) each.setAttribute("aria-pressed", each === button);
    showTrack(results);
  });
  return button;
}

function showResult(form) {
  const tracks = new Map();
  for (const [extension, file] of form) {
    const stem = file.name.slice(0, -extension.length - 1);
    tracks.set(stem, [...(tracks.get(stem) ?? []), [extension, file]]);
  }
  element("tracks").append(...[...tracks].map(([stem, results]) => trackButton(stem, results)));
  element("tracks").hidden = tracks.size === 1;
  element("tracks").firstChild.click();
  element("result").hidden = false;
  say(element("status"), "done");
}

async function finish(finished) {
  const headers = { "Content-Type": finished.getResponseHeader("Content-Type") ?? "" };
  const response = new Response(finished.response, { headers });
  const content = finished.status === 200 ? await response.formData() : await response.json().catch(() => ({}));
  if (finished !== request) return;
  element("progress").hidden = true;
  say(element("status"), "");
  if (finished.status === 0) return showFault("unreachable", "");
  if (finished.status !== 200) return showFault(REASONS[finished.status] ?? "unusable", content.error ?? "");
  showResult(content);
  const warning = finished.getResponseHeader("Mezrab-Warning");
  if (warning) showFault("warning", decodeURIComponent(warning));
}

// XMLHttpRequest, unlike fetch, tells how far an upload has come.
function analyse() {
  if (recordings.length === 0) return;
  clear();
  const task = document.querySelector("[name=task]:checked").value;
  const several = recordings.length > 1;
  if (several && task !== "dastgah") return showFault("oneFile", "");
  const query = new URLSearchParams({ format: FORMATS[task], language });
  if (several) query.set("together", "true");
  else query.set("name", recordings[0].name);
  const form = new FormData();
  for (const recording of recordings) form.append("file", recording);
  const progress = element("progress");
  const sent = new XMLHttpRequest();
  request = sent;
  sent.open("POST", `v1/${task}?${query}`);
  sent.responseType = "blob";
  sent.upload.onprogress = (event) => (progress.value = event.loaded / Math.max(1, event.total));
  sent.upload.onload = () => {
    progress.removeAttribute("value");
    say(element("status"), "analysing");
  };
  sent.onload = sent.onerror = () => finish(sent);
  progress.value = 0;
  progress.hidden = false;
  say(element("status"), "sending");
  sent.send(several ? form : recordings[0]);
}

function choose(files) {
  if (files.length === 0) return;
  recordings = [...files];
  element("chosen").textContent = recordings.map((file) => file.name).join(", ");
  analyse();
}

element("language").addEventListener("click", () => {
  language = language === "fa" ? "en" : "fa";
  localStorage.setItem("language", language);
  translate();
  analyse();
});
element("file").addEventListener("change", (event) => {
  choose(event.target.files);
  event.target.value = "";
});
document.querySelector("fieldset").addEventListener("change", analyse);
document.addEventListener("dragover", (event) => {
  event.preventDefault();
  element("drop").classList.add("over");
});
document.addEventListener("dragleave", () => element("drop").classList.remove("over"));
document.addEventListener("drop", (event) => {
  event.preventDefault();
  element("drop").classList.remove("over");
  choose(event.dataTransfer.files);
});
translate();
