#include "analyzer/lsp/hover.h"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/rdf/turtle.h"
#include "analyzer/report/evaluation/results.h"
#include "analyzer/report/wording.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/printable.h"
#include "analyzer/text/words.h"

namespace sparqlens::lsp {
namespace {

constexpr std::size_t most_triples = 12;

/// For words that come from the query or the data.
std::string as_text(std::string_view words, Markup markup) {
  std::string text;
  for (const char c : words) {
    if (markup == Markup::markdown && contains("\\`*_[]<>", c)) text += '\\';
    text += c;
  }
  return text;
}

class Writer {
 public:
  Writer(const engine::Classification& found, Markup markup)
      : found_(found), namespaces_(namespaces_of(found.heading.prefixes)), markup_(markup) {}

  std::string verdicts() const {
    std::string text;
    for (const auto& [whole, cases, remedy] : report::topics_of(found_)) {
      text +=
          fmt::format("- {}{}", whole.question, !whole.answer.empty() ? ' ' + answer(whole) : "\n");
      for (const report::Statement& each : cases)
        text += fmt::format("  - {}, {}", each.question, answer(each));
      if (!remedy.empty()) text += fmt::format("  - to mend it: {}\n", as_text(remedy, markup_));
    }
    return text;
  }

  std::string counterexample(const analysis::Witness& witness) const {
    const std::string data =
        witness.data().empty() ? "On empty data " : "On this data\n" + data_block(witness.data());
    return fmt::format(
        "\n{} {}the result holds\n{}and loses it once this is added\n{}", strong("Counterexample."),
        data,
        block("text", report::row_in_words(found_.heading.form, witness.row(), namespaces_) + '\n'),
        data_block(witness.added()));
  }

 private:
  std::string strong(std::string_view text) const {
    return markup_ == Markup::markdown ? fmt::format("**{}**", text) : std::string(text);
  }

  std::string answer(const report::Statement& statement) const {
    return fmt::format("{}{}{}\n", strong(statement.answer), statement.reason.empty() ? "" : ": ",
                       as_text(statement.reason, markup_));
  }

  /// For data, no line of which can begin with a backquote.
  std::string block(std::string_view language, std::string lines) const {
    lines = printable_lines(sources::as_written(std::move(lines), found_.stand_ins), 0);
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

  const engine::Classification& found_;
  const Namespaces namespaces_;
  const Markup markup_;
};

}  // namespace

std::string hover_text(const engine::Classification& found, Markup markup) {
  const Writer writer(found, markup);
  const auto& witness = found.monotonic.witness();
  return writer.verdicts() + (witness ? writer.counterexample(*witness) : "");
}

std::string hover_text(const engine::TermCard& card, Markup markup) {
  std::vector<std::string> lines;
  if (!card.label.empty()) lines.push_back(printable(on_one_line(card.label)));
  lines.push_back(printable(card.iri));
  if (card.triples) lines.push_back(counted(*card.triples, "triple") + " in the data");
  if (card.instances) lines.push_back(counted(*card.instances, "instance") + " in the data");
  return joined(lines, "\n\n", [&](const std::string& line) { return as_text(line, markup); });
}

}  // namespace sparqlens::lsp
