// Draws the first page of a MusicXML file as SVG, with Verovio; run by melody.sh.
import { readFileSync } from "node:fs";
import { VerovioToolkit } from "verovio/esm";
import createVerovioModule from "verovio/wasm";

const toolkit = new VerovioToolkit(await createVerovioModule());
toolkit.setOptions({ adjustPageHeight: true, footer: "none", mnumInterval: 64 });
if (!toolkit.loadData(readFileSync(process.argv[2], "utf8"))) process.exit(1);
console.log(toolkit.renderToSVG(1));
