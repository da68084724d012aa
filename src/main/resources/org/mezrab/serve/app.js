const TEXTS = {
  en: {
    title: "Mezrab",
    otherLanguage: "فارسی",
    subtitle: "Chords, dastgah and note onsets, from a recording.",
    question: "What should be found?",
    chords: "Chords",
    chordsHint: "A song, or any music with harmony",
    dastgah: "Dastgah and gusheh",
    dastgahHint: "A Persian solo, played or sung",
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
    tooLarge: "This file is too large.",
    busy: "The server is busy. Try again shortly.",
    unreachable: "The server does not answer. Is it still running?",
    privacy: "The recording goes only to this server, which deletes it after the analysis.",
    api: "For programs",
  },
  fa: {
    title: "مضراب",
    otherLanguage: "English",
    subtitle: "آکوردها، دستگاه و آغاز نت‌ها، از روی صدای ضبط‌شده.",
    question: "دنبال چه هستید؟",
    chords: "آکوردها",
    chordsHint: "ترانه یا هر موسیقی دارای هارمونی",
    dastgah: "دستگاه و گوشه",
    dastgahHint: "تک‌نوازی یا آواز ایرانی",
    onsets: "آغاز نت‌ها",
    onsetsHint: "تار، سه‌تار یا دیگر سازهای زخمه‌ای",
    drop: "فایل صوتی را اینجا رها کنید یا برگزینید",
    sending: "در حال فرستادن…",
    analysing: "در حال تحلیل…",
    done: "انجام شد. گزارش، به انگلیسی، در پایین آمده است.",
    downloads: "دریافت نتیجه",
    html: "گزارش",
    text: "متن",
    warning: "توجه:",
    unusable: "تحلیل این فایل ممکن نشد.",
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
  onsets: "html,text,audacity,midi,jams,json",
};

// A download is called by the same name in both languages, or by a key of the texts.
const PLAIN_NAMES = { mid: "MIDI", jams: "JAMS", json: "JSON", txt: "Audacity" };
const REASONS = { 413: "tooLarge", 503: "busy" };

const element = (id) => document.getElementById(id);
let language = localStorage.getItem("language") ?? (navigator.language.startsWith("fa") ? "fa" : "en");
let recording;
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

function clear() {
  request?.abort();
  for (const link of element("downloads").children) URL.revokeObjectURL(link.href);
  element("downloads").replaceChildren();
  element("report").removeAttribute("src");
  element("result").hidden = true;
  element("fault").hidden = true;
}

function showResult(form) {
  const stem = recording.name.replace(/\.[^.]*$/, "");
  for (const [extension, file] of form) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(file);
    link.download = `${stem}.${extension}`;
    element("downloads").append(link);
    if (extension in PLAIN_NAMES) link.textContent = PLAIN_NAMES[extension];
    else say(link, extension === "html" ? "html" : "text");
    if (extension === "html") element("report").src = link.href;
  }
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
  if (!recording) return;
  clear();
  const task = document.querySelector("[name=task]:checked").value;
  const progress = element("progress");
  const sent = new XMLHttpRequest();
  request = sent;
  sent.open("POST", `v1/${task}?${new URLSearchParams({ name: recording.name, format: FORMATS[task] })}`);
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
  sent.send(recording);
}

function choose(file) {
  if (!file) return;
  recording = file;
  element("chosen").textContent = file.name;
  analyse();
}

element("language").addEventListener("click", () => {
  language = language === "fa" ? "en" : "fa";
  localStorage.setItem("language", language);
  translate();
});
element("file").addEventListener("change", (event) => {
  choose(event.target.files[0]);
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
  choose(event.dataTransfer.files[0]);
});
translate();
