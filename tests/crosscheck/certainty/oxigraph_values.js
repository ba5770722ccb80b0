// Reads a query from each line, as a JSON string, and writes the ?v of its first row.
const { readFileSync } = require("node:fs");
const { Store } = require("oxigraph");

function describe(term) {
  if (!term) return null;
  if (term.termType === "NamedNode") return [term.value, "iri"];
  if (term.termType === "BlankNode") return ["", "blank"];
  if (term.termType === "Quad") return ["", "triple"];
  const direction = term.direction ? `--${term.direction}` : "";
  return [term.value, term.language ? `@${term.language}${direction}` : term.datatype.value];
}

// A panic is reported as a crash, and needs no stack trace.
console.error = () => {};
const store = new Store();
const values = readFileSync(0, "utf8").split("\n").filter(Boolean).map((line) => {
  try {
    return JSON.stringify(describe(store.query(JSON.parse(line), { base_iri: "http://e.example/" })[0].get("v")));
  } catch (failure) {
    return JSON.stringify(failure instanceof WebAssembly.RuntimeError ? ["", "crash"] : null);
  }
});
console.log(values.join("\n"));
