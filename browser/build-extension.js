// Builds an extension: `node build-extension.js SOURCE FOLDER`.
//
// A prebuilt extension is a webpack container, which takes from the page every package that it
// imports. Jupyter's own builder makes the same, but needs a JupyterLab to build against.

import * as fs from "node:fs";
import { basename, join, resolve } from "node:path";
import { argv } from "node:process";
import { promisify } from "node:util";

import { EsbuildPlugin } from "esbuild-loader";
import webpack from "webpack";

const source = resolve(argv[2]);
const folder = resolve(argv[3]);
const scripts = join(folder, "static");
const { name, version, description, license, peerDependencies } = JSON.parse(
  fs.readFileSync(join(source, "package.json"), "utf8"),
);

fs.mkdirSync(scripts, { recursive: true });
const builtScripts = () => fs.readdirSync(scripts).filter((file) => file.endsWith(".js"));
for (const file of builtScripts()) fs.rmSync(join(scripts, file));

const fromPage = ([each, requiredVersion]) => [
  each,
  { import: false, singleton: true, requiredVersion },
];
const stats = await promisify(webpack)({
  mode: "production",
  context: source,
  entry: {},
  output: {
    path: scripts,
    chunkFilename: `${basename(source)}.[contenthash:8].js`,
    publicPath: "auto",
  },
  resolve: { extensions: [".ts", ".js"] },
  module: { rules: [{ test: /\.ts$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
  // webpack's minifier negates `a && !b` wrongly. A format would hide the container's global.
  optimization: { minimizer: [new EsbuildPlugin({ target: "es2022", format: undefined })] },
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
const hasSchemas = fs.existsSync(join(source, "schema"));
const jupyterlab = { extension: true, ...(hasSchemas && { schemaDir: "schema" }), _build };
const manifest = {
  name,
  version,
  description,
  license,
  dependencies: peerDependencies,
  jupyterlab,
};
const manifestText = JSON.stringify(manifest, null, 2) + "\n";
fs.writeFileSync(join(folder, "package.json"), manifestText);
if (hasSchemas) {
  const schemas = join(folder, "schemas", name);
  fs.cpSync(join(source, "schema"), schemas, { recursive: true });
  fs.writeFileSync(join(schemas, "package.json.orig"), manifestText);
}
