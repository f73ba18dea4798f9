// @ts-check
// Holds the `javascript` example to acorn's tokenizer: spans, kinds, values and line breaks.
//
// Usage: node compare.cjs PATH_OF_THE_BUILT_EXAMPLE FOLDER...
// NODE_PATH must lead to acorn.

const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const acorn = require("acorn");

/** @typedef {{ start: number, end: number, kind: string, value: unknown, followsBreak: boolean }} Token */
/** @typedef {acorn.Token & { value: any }} AcornToken */

const types = acorn.tokTypes;
const FEWEST_TOKENS = 1_000_000;

/**
 * The kind and value of a token that is no part of a template. Acorn takes some keywords as names and some
 * names as keywords, so both count as words here.
 * @param {AcornToken} token
 * @param {string} written
 * @returns {[string, unknown]}
 */
function describe({ type, value }, written) {
  if (type === types.name || type.keyword) return ["Word", value];
  if (type === types.privateId) return ["PrivateName", value];
  if (type === types.string) return ["String", value];
  if (type === types.regexp) return ["Regex", [value.pattern, value.flags]];
  if (type === types.num) return written.endsWith("n") ? ["BigInt", written] : ["Number", String(value)];
  return ["Punctuator", written];
}

/**
 * Acorn's tokens, with spans in bytes. It gives three for a part of a template, where the standard has one.
 * @param {string} text
 * @returns {Token[]}
 */
function theirTokens(text) {
  const all = /** @type {AcornToken[]} */ ([...acorn.tokenizer(text, { ecmaVersion: 2024 })]);
  /** @type {Token[]} */
  const tokens = [];
  let [units, bytes] = [0, 0];
  for (let index = 0; index < all.length; index++) {
    let { start, end } = all[index];
    let [kind, value] = describe(all[index], text.slice(start, end));
    const next = all[index + 1];
    if (next?.type === types.template || next?.type === types.invalidTemplate) {
      const [isFirst, isLast] = [all[index], all[index + 2]].map((token) => token.type === types.backQuote);
      kind = isFirst ? (isLast ? "Template" : "TemplateHead") : isLast ? "TemplateTail" : "TemplateMiddle";
      value = next.type === types.template ? next.value : null;
      index += 2;
      end = all[index].end;
    }
    const gap = text.slice(units, start);
    const startByte = bytes + Buffer.byteLength(gap);
    [units, bytes] = [end, startByte + Buffer.byteLength(text.slice(start, end))];
    tokens.push({ start: startByte, end: bytes, kind, value, followsBreak: acorn.lineBreak.test(gap) });
  }
  return tokens;
}

/**
 * @param {string} line A line that the example prints.
 * @returns {Token}
 */
function ourToken(line) {
  const [span, name, shown, mark] = line.split("\t");
  const [start, end] = span.split("..").map(Number);
  /** @type {(kind: string, value: unknown) => Token} */
  const token = (kind, value) => ({ start, end, kind, value, followsBreak: mark !== undefined });
  if (name === "Name") return token("Word", JSON.parse(shown));
  if (/^(PrivateName|String|Regex|Template.*)$/.test(name)) return token(name, JSON.parse(shown));
  if (name === "Number") return token(name, String(Number(shown.replace("inf", "Infinity"))));
  if (name === "BigInt" || name === "error") return token(name, shown);
  return token(name.toLowerCase() === shown ? "Word" : "Punctuator", shown);
}

/**
 * @param {string} example
 * @param {string} file
 * @returns {{ tokens: number, difference?: string }}
 */
function compare(example, file) {
  const theirs = theirTokens(fs.readFileSync(file, "utf8"));
  const output = execFileSync(example, [file], { encoding: "utf8", maxBuffer: Infinity });
  const ours = output.split("\n").slice(0, -1).map(ourToken);
  for (let index = 0; index < Math.max(theirs.length, ours.length); index++) {
    const [their, our] = [theirs[index], ours[index]].map((token) => JSON.stringify(token));
    if (their !== our) return { tokens: 0, difference: `${file}: acorn has ${their}, the example ${our}` };
  }
  return { tokens: theirs.length };
}

const [example, ...folders] = process.argv.slice(2);
const files = folders.flatMap((folder) =>
  fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => path.join(folder, name))
    .filter((file) => /\.[cm]?js$/.test(file) && fs.statSync(file).isFile()),
);
const outcomes = files.map((file) => compare(example, file));
const differences = outcomes.flatMap(({ difference }) => difference ?? []);
const tokens = outcomes.reduce((sum, outcome) => sum + outcome.tokens, 0);
for (const difference of differences) console.log("DIFFERENT", difference);
const agreeing = files.length - differences.length;
console.log(`acorn ${acorn.version}: ${agreeing} files with ${tokens} tokens agree, ${differences.length} differ`);
if (tokens < FEWEST_TOKENS) console.log(`That is too few: the packages have over ${FEWEST_TOKENS} tokens.`);
process.exitCode = differences.length === 0 && tokens >= FEWEST_TOKENS ? 0 : 1;
