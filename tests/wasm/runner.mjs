// Runs a test program that was built for wasm32-unknown-unknown, and fails if a test does.
//
// That target has no output, and a panic is a trap. The test harness keeps what a test prints in
// memory, so the report of a failure is read from there.
import fs from "node:fs";
import path from "node:path";

const file = process.argv[2];
const { main, memory } = new WebAssembly.Instance(new WebAssembly.Module(fs.readFileSync(file))).exports;
const report = /(?:MISMATCH in case \d|panicked at \S+:\d)[^\0]{0,2000}/g;

Error.stackTraceLimit = 30;
try {
  const status = main(0, 0);
  if (status !== 0) throw new Error(`the harness returned ${status}`);
  console.log(`${path.basename(file)}: ok`);
} catch (error) {
  for (const text of new Set(Buffer.from(memory.buffer).toString().match(report))) console.error(text);
  console.error(error.stack);
  process.exit(1);
}
