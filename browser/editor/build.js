// Builds the extension: `node build.js FOLDER`. `tools/editor_tables.py` writes its tables.
//
// A prebuilt extension is a webpack container, which takes from the page every package that it
// imports. Jupyter's own builder makes the same, but needs a JupyterLab to build against.

import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { argv } from "node:process";
import { promisify } from "node:util";

import webpack from "webpack";

const here = import.meta.dirname;
const folder = resolve(argv[2]);
const scripts = join(folder, "static");
const { name, version, description, license, peerDependencies } = JSON.parse(
  readFileSync(join(here, "package.json"), "utf8"),
);

mkdirSync(scripts, { recursive: true });
const builtScripts = () => readdirSync(scripts).filter((file) => file.endsWith(".js"));
for (const file of builtScripts()) rmSync(join(scripts, file));

const fromPage = ([each, requiredVersion]) => [
  each,
  { import: false, singleton: true, requiredVersion },
];
const stats = await promisify(webpack)({
  mode: "production",
  context: here,
  entry: {},
  output: { path: scripts, chunkFilename: "editor.[contenthash:8].js", publicPath: "auto" },
  resolve: { extensions: [".ts", ".js"] },
  module: { rules: [{ test: /\.ts$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
  plugins: [
    new webpack.container.ModuleFederationPlugin({
      name,
      library: { type: "var", name: ["_JUPYTERLAB", name] },
      filename: "remoteEntry.[contenthash:8].js",
      exposes: { "./extension": "./src/index.ts" },
      shared: Object.fromEntries(Object.entries(peerDependencies).map(fromPage)),
    }),
  ],
});
if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString());

const entry = builtScripts().find((file) => file.startsWith("remoteEntry"));
const _build = { load: `static/${entry}`, extension: "./extension" };
const jupyterlab = { extension: true, schemaDir: "schema", _build };
const manifest = {
  name,
  version,
  description,
  license,
  dependencies: peerDependencies,
  jupyterlab,
};
const schemas = join(folder, "schemas", name);
cpSync(join(here, "schema"), schemas, { recursive: true });
for (const file of [join(folder, "package.json"), join(schemas, "package.json.orig")]) {
  writeFileSync(file, JSON.stringify(manifest, null, 2) + "\n");
}
