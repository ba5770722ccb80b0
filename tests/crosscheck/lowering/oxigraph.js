// Reads a JSON list of queries, each with its Turtle, and writes the list of their results.
const { readFileSync } = require("node:fs");
const { Store } = require("oxigraph");

const results = JSON.parse(readFileSync(0, "utf8")).map(({ query, data }) => {
  const store = new Store();
  store.load(data, { format: "text/turtle" });
  return store.query(query, { results_format: "json" });
});
console.log(JSON.stringify(results));
