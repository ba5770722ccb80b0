#include "analyzer/lsp/hover.h"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/rdf/turtle.h"
#include "analyzer/report/results.h"
#include "analyzer/report/wording.h"
#include "analyzer/text/characters.h"

namespace sparqlens::lsp {
namespace {

constexpr std::size_t most_triples = 12;

class Writer {
 public:
  Writer(const Query& query, Markup markup)
      : query_(query), namespaces_(namespaces_of(query.prefixes)), markup_(markup) {}

  std::string verdicts(const analysis::Analysis& analysis) const {
    std::string text;
    for (const report::Statement& statement :
         {report::can_return(analysis), report::can_stream(query_, analysis)}) {
      text += fmt::format("- {} {}", statement.question, answer(statement));
    }
    text += fmt::format("- {}\n", report::will_finish_question);
    for (const analysis::Semantics semantics : report::open_ended_semantics) {
      text += sub_item(report::will_finish(analysis, semantics));
    }
    if (!analysis.complete) return text;
    text += fmt::format("- {}\n", report::find_everything_question);
    std::string remedy;
    for (const analysis::Convention convention : analysis::every_convention) {
      const report::Statement statement =
          report::will_find_everything(query_, analysis, convention);
      text += sub_item(statement);
      if (remedy.empty()) remedy = statement.remedy;
    }
    if (!remedy.empty()) text += fmt::format("  - to mend it: {}\n", as_text(remedy));
    return text;
  }

  std::string counterexample(const analysis::Witness& witness) const {
    const std::string data =
        witness.data().empty() ? "On empty data " : "On this data\n" + data_block(witness.data());
    return fmt::format(
        "\n{} {}the result holds\n{}and loses it once this is added\n{}", strong("Counterexample."),
        data, block("text", report::row_in_words(query_.form, witness.row(), namespaces_) + '\n'),
        data_block(witness.added()));
  }

 private:
  std::string strong(std::string_view text) const {
    return markup_ == Markup::markdown ? fmt::format("**{}**", text) : std::string(text);
  }

  /// A reason may quote the query.
  std::string as_text(std::string_view reason) const {
    std::string text;
    for (const char c : reason) {
      if (markup_ == Markup::markdown && contains("\\`*_[]<>", c)) text += '\\';
      text += c;
    }
    return text;
  }

  std::string answer(const report::Statement& statement) const {
    return fmt::format("{}{}{}\n", strong(statement.answer), statement.reason.empty() ? "" : ": ",
                       as_text(statement.reason));
  }

  std::string sub_item(const report::Statement& statement) const {
    return fmt::format("  - {}, {}", statement.question, answer(statement));
  }

  /// For data, no line of which can begin with a backquote.
  std::string block(std::string_view language, const std::string& lines) const {
    if (markup_ == Markup::markdown) return fmt::format("```{}\n{}```\n", language, lines);
    std::string text;
    for (const char c : lines) {
      if (text.empty() || text.back() == '\n') text += "    ";
      text += c;
    }
    return text;
  }

  std::string data_block(std::span<const Quad> quads) const {
    const std::size_t shown = std::min(quads.size(), most_triples);
    std::string turtle = to_turtle(quads.first(shown), namespaces_);
    if (shown < quads.size()) turtle += fmt::format("# and {} more\n", quads.size() - shown);
    return block("turtle", turtle);
  }

  const Query& query_;
  const Namespaces namespaces_;
  const Markup markup_;
};

}  // namespace

std::string hover_text(const project::Examination& examination, Markup markup) {
  const Writer writer(examination.query(), markup);
  const auto& witness = examination.analysis().monotonic.witness();
  return writer.verdicts(examination.analysis()) + (witness ? writer.counterexample(*witness) : "");
}

}  // namespace sparqlens::lsp
