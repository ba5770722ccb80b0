#include "tests/eval/run_query.h"

#include <doctest/doctest.h>

#include <algorithm>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/syntax/parse.h"
#include "analyzer/syntax/turtle/rdf_file.h"

namespace sparqlens::test {

namespace {
const std::string prologue =
    "PREFIX : <http://e/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> ";
}  // namespace

QueryPtr parse_query(const std::string& text) {
  syntax::Parsed parsed = syntax::parse(prologue + text, {.dialect = Dialect::automatic});
  REQUIRE_MESSAGE(parsed.status == syntax::ParseStatus::query, text);
  return std::move(parsed.queries.front());
}

std::vector<Quad> parse_data(const Query& query, const std::string& trig) {
  return syntax::read_rdf(*query.terms, prologue + trig, "data", "http://e/").quads;
}

std::string row_text(const Query& query, eval::Row row) {
  const Namespaces namespaces = namespaces_of(query.prefixes);
  std::string text;
  for (const Term term : row) {
    text += text.empty() ? "" : " ";
    text += term ? to_turtle(term, namespaces) : "-";
  }
  return row.empty() ? "()" : text;
}

std::string run_query(const std::string& text, const std::string& trig,
                      const eval::Options& options, std::uint64_t steps) {
  const QueryPtr kept = parse_query(text);
  const Query& query = *kept;
  Dataset data;
  data.add(parse_data(query, trig));
  eval::Budget budget(steps);
  const eval::Result result = eval::evaluate(query, data, options, budget);
  if (result.lucky) return "lucky";
  std::vector<std::string> rows(result.rows.size());
  for (std::size_t at = 0; at < rows.size(); ++at) rows[at] = row_text(query, result.rows[at]);
  if (modifiers_of(*query.root).order == nullptr) std::ranges::sort(rows);
  std::string joined;
  for (const std::string& row : rows) joined.append(joined.empty() ? "" : " | ").append(row);
  return joined;
}

}  // namespace sparqlens::test
