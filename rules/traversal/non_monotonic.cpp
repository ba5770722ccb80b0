#include <fmt/core.h>

#include <algorithm>

#include "analyzer/analysis/search/instance.h"
#include "analyzer/rdf/turtle.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/syntax/dialects/vendors.h"
#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

constexpr std::size_t most_triples = 6;

void append_data(std::string& out, const std::vector<Quad>& quads, const Namespaces& namespaces) {
  std::size_t count = 0;
  for (const Quad& quad : quads) {
    if (quad.subject.text() == syntax::engine_subject || ++count > most_triples) continue;
    out += "\n    ";
    if (quad.graph) out.append(to_turtle(quad.graph, namespaces)) += " { ";
    for (const Term term : {quad.subject, quad.predicate, quad.object}) {
      const bool is_type = term == quad.predicate && term.text() == vocabulary::rdf_type &&
                           term != quad.subject && term != quad.object;
      out.append(is_type ? "a" : to_turtle(term, namespaces)) += ' ';
    }
    out += quad.graph ? '}' : '.';
  }
  if (count > most_triples) {
    out += fmt::format("\n    ... and {} more", count - most_triples);
  }
}

void append_result(std::string& out, Form form, const analysis::NamedRow& row,
                   const Namespaces& namespaces) {
  if (form == Form::ask) {
    out += "the answer is true";
    return;
  }
  if (row.empty()) {
    out += "the query gives a row that binds nothing";
    return;
  }
  out += "the query gives\n   ";
  for (const auto& [column, term] : row) {
    out += form != Form::select ? " " : &column == &row.front().first ? " ?" : ", ?";
    if (form == Form::select) out.append(column) += " = ";
    out += term.is_arbitrary() ? "(some value)" : to_turtle(term, namespaces);
  }
}

std::string counterexample(const Query& query, const analysis::Witness& witness) {
  Namespaces namespaces = namespaces_of(query.prefixes);
  const auto is_taken = [](const Namespace& each) { return each.prefix == "data"; };
  if (std::none_of(namespaces.begin(), namespaces.end(), is_taken)) {
    namespaces.push_back({"data", std::string(analysis::search::data_namespace)});
  }
  std::string text;
  text.reserve(512);
  text = witness.data().empty() ? "on no data at all" : "on the data";
  append_data(text, witness.data(), namespaces);
  text += witness.data().empty() ? ' ' : '\n';
  append_result(text, query.form, witness.row(), namespaces);
  text += "\nbut no longer after adding";
  append_data(text, witness.added(), namespaces);
  return text;
}

void check_non_monotonic(Context& context) {
  const analysis::Verdict& verdict = context.analysis.monotonic;
  if (verdict.answer() != analysis::Answer::no || !verdict.witness()) return;
  const std::vector<Span>& spans = verdict.spans();
  Diagnostic& finding =
      context.report(non_monotonic, spans.empty() ? context.query.span : spans.front(),
                     "more data can take a result away here, so results cannot be streamed",
                     counterexample(context.query, *verdict.witness()));
  for (std::size_t i = 1; i < spans.size(); ++i) finding.related.push_back({spans[i], "and here"});
}

}  // namespace

const Rule non_monotonic{
    .name = "non-monotonic",
    .severity = Severity::note,
    .summary = "More data can take a result away.",
    .explanation =
        R"(The finding points at the operator that loses a row, and shows data on which it
does. That is no mistake, but an engine that has seen only part of the data cannot emit a row safely,
and a cached result can become wrong when triples are added.

OPTIONAL, MINUS, NOT EXISTS, aggregates and ORDER BY with LIMIT can all lose rows, but need not: the
rule fires only once a counterexample has been replayed.)",
    .firing = "SELECT ?book ?editor { ?book a :Book OPTIONAL { ?book :editor ?editor } }",
    .quiet = "SELECT ?book { ?book a :Book OPTIONAL { ?book :editor ?editor } }",
    .check_query = check_non_monotonic,
    .needs_results = true,
    .about_traversal = true,
    .tolerates = Holes::everything,
};

}  // namespace sparqlens::rules
