// Reads a JSON list of queries, each with its Turtle, and writes the list of their results.
const { readFileSync } = require("node:fs");
const { Store } = require("oxigraph");

const results = JSON.parse(readFileSync(0, "utf8")).map(({ query, data }) => {
  const store = new Store();
  store.load(data, { format: "text/turtle" });
  try {
    return store.query(query, { results_format: "json" });
  } catch (error) {
    // It gives up where a triple term would have a triple term as its subject or predicate.
    if (error.message.includes("not a valid RDF 1.2 term")) return null;
    throw error;
  }
});
console.log(JSON.stringify(results));
