// Writes the files that console.cc embeds into the directory that is given. The
// second argument is the header that names the engine's strategies.

import { copyFile, mkdir, readFile, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { argv } from "node:process";

import { build } from "esbuild";

/** A comment with the licence of each package that has code among `inputs`. */
async function notices(inputs) {
  const packageOf = (path) =>
    /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path);
  const packages = new Map(inputs.map(packageOf).filter(Boolean));
  let text = "/*! This file holds code of the following packages.\n";
  for (const [folder, name] of [...packages].sort()) {
    const licence = await readFile(join(folder, "LICENSE"), "utf8");
    text += `\n== ${name} ==\n\n${licence.trim().replaceAll("*/", "* /")}\n`;
  }
  return `${text}*/\n`;
}

const directory = argv[2];
const strategies = (await readFile(argv[3], "utf8")).match(
  /(?<=\{")[a-z-]+(?=", Strategy::)/g,
);
const { outputFiles, metafile } = await build({
  entryPoints: [
    { in: "src/main.ts", out: "console" },
    { in: "styles/main.css", out: "console" },
  ],
  outdir: directory,
  bundle: true,
  define: { STRATEGIES: JSON.stringify([...strategies]) },
  minify: true,
  target: "es2022",
  preserveSymlinks: true,
  metafile: true,
  write: false,
});

await mkdir(directory, { recursive: true });
for (const { path, text } of outputFiles) {
  const head = path.endsWith(".js")
    ? await notices(Object.keys(metafile.inputs))
    : "";
  await writeFile(join(directory, basename(path)), head + text);
}
for (const name of ["console.html", "console.svg"]) {
  await copyFile(name, join(directory, name));
}
