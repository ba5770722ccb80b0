#include "analyzer/lsp/hover.h"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/rdf/turtle.h"
#include "analyzer/report/results.h"
#include "analyzer/report/wording.h"

namespace sparqlens::lsp {

namespace {

constexpr std::size_t most_triples = 12;

std::string answer(const report::Statement& statement) {
  return fmt::format("**{}**{}{}\n", statement.answer, statement.reason.empty() ? "" : ": ",
                     statement.reason);
}

/// A user's text stands only in these blocks, where no line can begin with a backquote.
std::string code_block(std::string_view language, const std::string& lines) {
  return fmt::format("```{}\n{}```\n", language, lines);
}

std::string data_block(std::span<const Quad> quads, const Namespaces& namespaces) {
  const std::size_t shown = std::min(quads.size(), most_triples);
  std::string turtle = to_turtle(quads.first(shown), namespaces);
  if (shown < quads.size()) turtle += fmt::format("# and {} more\n", quads.size() - shown);
  return code_block("turtle", turtle);
}

std::string counterexample(const Query& query, const analysis::Witness& witness) {
  const Namespaces namespaces = namespaces_of(query.prefixes);
  const std::string data = witness.data().empty()
                               ? "On empty data "
                               : "On this data\n" + data_block(witness.data(), namespaces);
  return fmt::format(
      "\n**Counterexample.** {}the result holds\n{}and loses it once this is added\n{}", data,
      code_block("text", report::row_in_words(query.form, witness.row(), namespaces) + '\n'),
      data_block(witness.added(), namespaces));
}

}  // namespace

std::string hover_text(const project::Examination& examination) {
  const analysis::Analysis& analysis = examination.analysis();
  std::string text;
  for (const report::Statement& statement :
       {report::can_return(analysis), report::can_stream(examination.query(), analysis)}) {
    text += fmt::format("- {} {}", statement.question, answer(statement));
  }
  text += fmt::format("- {}\n", report::will_finish_question);
  for (const analysis::Semantics semantics : report::open_ended_semantics) {
    const report::Statement statement = report::will_finish(analysis, semantics);
    text += fmt::format("  - {}, {}", statement.question, answer(statement));
  }
  if (const auto& witness = analysis.monotonic.witness()) {
    text += counterexample(examination.query(), *witness);
  }
  return text;
}

}  // namespace sparqlens::lsp
