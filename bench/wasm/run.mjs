// Prints the size and speed of five patterns as WebAssembly, beside regex and regex-lite.
//   node bench/wasm/run.mjs           builds, then measures
//   node bench/wasm/run.mjs build     only builds
//   node bench/wasm/run.mjs measure   only measures
// It fails if the engines disagree, or if in the default build inline-regex adds a third of what
// regex-lite adds.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import v8 from "node:v8";

const ENGINES = ["inline-regex", "regex", "regex-lite"];
const BUILDS = [
  { name: "default", level: "3", flags: "" },
  { name: "simd128", level: "3", flags: "-C target-feature=+simd128" },
  { name: "opt-level s", level: "s", flags: "" },
  { name: "opt-level z", level: "z", flags: "" },
];
const CASES = ["Literal", "Three words", "Address", "Groups", "Line start"];
const LINES = 5000;
const ROUNDS = 7;
const MILLISECONDS_PER_ROUND = 5;

const folder = path.dirname(fileURLToPath(import.meta.url));
const target = process.env.CARGO_TARGET_DIR ?? path.join(folder, "../../target/wasm-bench");
const modulePath = (build, engine) => path.join(target, `${build.name} ${engine}.wasm`);

function buildAll() {
  const RUSTC = execFileSync(path.join(folder, "../../tests/wasm/toolchain")).toString().trim();
  for (const build of BUILDS) {
    const env = {
      ...process.env,
      RUSTC,
      CARGO_TARGET_DIR: target,
      CARGO_PROFILE_RELEASE_OPT_LEVEL: build.level,
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS: build.flags,
    };
    for (const engine of ["", ...ENGINES]) {
      const options = ["--quiet", "--release", "--target=wasm32-unknown-unknown", `--features=${engine}`];
      execFileSync("cargo", ["build", ...options], { cwd: folder, env, stdio: "inherit" });
      const built = path.join(target, "wasm32-unknown-unknown/release/inline_regex_bench_wasm.wasm");
      fs.copyFileSync(built, modulePath(build, engine));
    }
  }
}

// A log in ASCII, where regex-lite's classes mean the same as the others'.
function madeUpLog() {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const words = "request served from cache after the worker opened a new connection to storage".split(" ");
  const word = () => words[below(words.length)];
  const rare = () => ["connection refused", "Error", "FATAL", `${word()}.${word()}@${word()}.example`][below(4)];
  const part = () => (below(40) === 0 ? rare() : below(8) === 0 ? `${word()}=${below(9999)}` : word());
  const start = () => (below(5) === 0 ? "    at" : `2031-0${1 + below(9)}-${10 + below(19)} INFO`);
  const line = () => [start(), ...Array.from({ length: 4 + below(10) }, part)].join(" ");
  return Array.from({ length: LINES }, line).join("\n");
}

function load(file, text) {
  const { push, run } = new WebAssembly.Instance(new WebAssembly.Module(fs.readFileSync(file))).exports;
  for (const c of text) push(c.codePointAt(0));
  return run;
}

// The least time of each engine. They take turns, so that a slow moment falls on all.
function leastTimes(runs, index) {
  if (new Set(runs.map((run) => run(index))).size > 1) throw new Error(`${CASES[index]}: the engines disagree`);
  const least = runs.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    runs.forEach((run, engine) => {
      const until = performance.now() + MILLISECONDS_PER_ROUND;
      for (let start; (start = performance.now()) < until; ) {
        run(index);
        least[engine] = Math.min(least[engine], performance.now() - start);
      }
    });
  }
  return least;
}

function printTable(title, header, rows) {
  const lines = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`${title}\n\n${lines.join("\n")}\n`);
}

function measureAll() {
  // Skips the baseline compiler, which a long-running page leaves behind too.
  v8.setFlagsFromString("--no-liftoff");
  const text = madeUpLog();
  const [sizes, speeds] = [[], []];
  for (const build of BUILDS) {
    const size = (engine) => fs.statSync(modulePath(build, engine)).size;
    const added = ENGINES.map((engine) => (size(engine) - size("")) / 1024);
    if (build === BUILDS[0] && added[0] >= added[2] / 3) process.exitCode = 1;
    sizes.push([build.name, ...added.map((kibibytes) => kibibytes.toFixed(1)), (added[0] / added[2]).toFixed(2)]);
    const runs = ENGINES.map((engine) => load(modulePath(build, engine), text));
    const times = CASES.map((_, index) => leastTimes(runs, index));
    for (const peer of [1, 2]) {
      speeds.push([build.name, ENGINES[peer], ...times.map((least) => (least[peer] / least[0]).toFixed(1))]);
    }
  }
  printTable("KiB added to the module", ["Build", ...ENGINES, "Ours over regex-lite's"], sizes);
  printTable("The peer's time over ours", ["Build", "Peer", ...CASES], speeds);
  if (process.exitCode) console.error("in the default build, inline-regex adds a third or more of what regex-lite adds");
}

if (process.argv[2] !== "measure") buildAll();
if (process.argv[2] !== "build") measureAll();
