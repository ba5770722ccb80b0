// Reads a JSON list of witnesses, and writes for each why it fails, or null.
const { readFileSync } = require("node:fs");
const { QueryEngine } = require("@comunica/query-sparql-rdfjs");
const { Parser, Store } = require("n3");

const engine = new QueryEngine();
const parse = (text) => new Parser({ format: "N-Quads", blankNodePrefix: "" }).parse(text);

// Blank nodes all look alike, since the engine renames them.
function key(term) {
  if (term.termType === "BlankNode") return "_";
  if (term.termType === "Quad") return `(${[term.subject, term.predicate, term.object].map(key)})`;
  return JSON.stringify([term.value, term.datatype?.value, term.language, term.direction || ""]);
}

async function rows({ query, form }, data) {
  const context = { sources: [new Store(parse(data))] };
  if (form === "ask") return (await engine.queryBoolean(query, context)) ? [{}] : [];
  if (form !== "select") {
    const quads = await (await engine.queryQuads(query, context)).toArray();
    return quads.map((quad) => ({ s: key(quad.subject), p: key(quad.predicate), o: key(quad.object) }));
  }
  const solutions = await (await engine.queryBindings(query, context)).toArray();
  return solutions.map((row) => Object.fromEntries([...row].map(([name, term]) => [name.value, key(term)])));
}

// A witness leaves out the cells that are not certain, so a row may have more.
function count(result, shown, isExact) {
  const cells = Object.entries(shown).map(([name, term]) => [name, key(parse(`<a:s> <a:p> ${term} .`)[0].object)]);
  const fits = (row) => cells.every(([name, term]) => row[name] === term);
  return result.filter((row) => fits(row) && (!isExact || Object.keys(row).length === cells.length)).length;
}

async function fault(witness) {
  const before = await rows(witness, witness.data);
  if (witness.added === undefined) return count(before, witness.row, false) > 0 ? null : "no such row";
  const after = await rows(witness, witness.data + witness.added);
  const [having, lacking] = witness.lost ? [before, after] : [after, before];
  const row = witness.lost ?? witness.gained;
  const isExact = witness.claim !== "weakly_monotonic" && count(having, row, true) > 0;
  if (count(having, row, isExact) === 0) return "no such row";
  // Rows that differ only in their blank nodes can but be counted.
  const allowed = JSON.stringify(row).includes("_:") ? count(having, row, isExact) - 1 : 0;
  return count(lacking, row, isExact) <= allowed ? null : "both datasets give the row";
}

(async () => {
  const faults = [];
  for (const witness of JSON.parse(readFileSync(0, "utf8"))) {
    faults.push(await fault(witness).catch((error) => error.message));
  }
  console.log(JSON.stringify(faults));
})();
