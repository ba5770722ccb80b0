// Reads {origin, queries} from standard input, runs each query with Comunica's link traversal
// engine, and prints {results, refused}. No request leaves `origin`.
'use strict';

const { origin, queries } = JSON.parse(require('node:fs').readFileSync(0, 'utf8'));
const refused = [];
const realFetch = globalThis.fetch;

async function fetchFromOrigin(input) {
  const url = new URL(input.url ?? input);
  if (url.origin === origin) return realFetch(url, { redirect: 'error' });
  refused.push(url.href);
  throw new Error(`refused ${url.href}`);
}
globalThis.fetch = fetchFromOrigin;

const { QueryEngine } = require('@comunica/query-sparql-link-traversal');

function spelled(term) {
  if (term.termType === 'BlankNode') return '_:';
  return term.termType === 'NamedNode' ? `<${term.value}>` : term.value;
}

async function rowsOf(engine, { query, seeds }) {
  const context = { sources: seeds, lenient: true, fetch: fetchFromOrigin };
  const solutions = await (await engine.queryBindings(query, context)).toArray();
  return solutions.map((row) => [...row].map(([name, term]) => [name.value, spelled(term)]));
}

// Node has nothing left to do when the engine waits for an event that will never come.
function stalled() {
  return new Promise((resolve) => {
    process.removeAllListeners('beforeExit');
    process.once('beforeExit', () => setImmediate(resolve, 'it stalls'));
  });
}

async function main() {
  const engine = new QueryEngine();
  const results = [];
  for (const query of queries) {
    results.push(await Promise.race([rowsOf(engine, query).catch(String), stalled()]));
  }
  process.stdout.write(JSON.stringify({ results, refused }), () => process.exit(0));
}

main();
