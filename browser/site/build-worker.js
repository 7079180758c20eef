// Builds the web worker's script: `node build-worker.js FILE`.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { argv } from "node:process";

import { build } from "esbuild";
import loadWabt from "wabt";

const NOTICE = `/*! Includes parts of @jupyterlite/services and @lumino/coreutils:
Copyright (c) Jupyter Development Team, under the terms of the Modified BSD License. */`;

const wabt = await loadWabt();
const assembler = {
  name: "wat",
  setup(builder) {
    builder.onLoad({ filter: /\.wat$/ }, ({ path }) => ({
      contents: wabt.parseWat(path, readFileSync(path, "utf8")).toBinary({}).buffer,
      loader: "binary",
    }));
  },
};

await build({
  entryPoints: [join(import.meta.dirname, "worker/main.ts")],
  outfile: argv[2],
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  banner: { js: NOTICE },
  plugins: [assembler],
  logLevel: "warning",
});
