// Reads JSON strings: the data, then a query a line. Writes the ?v of each one's first row.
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
const [turtle, ...queries] = readFileSync(0, "utf8").split("\n").filter(Boolean);
store.load(JSON.parse(turtle), { format: "text/turtle" });
const values = queries.map((line) => {
  try {
    return JSON.stringify(describe(store.query(JSON.parse(line), { base_iri: "http://e.example/" })[0].get("v")));
  } catch (failure) {
    return JSON.stringify(failure instanceof WebAssembly.RuntimeError ? ["", "crash"] : null);
  }
});
console.log(values.join("\n"));
