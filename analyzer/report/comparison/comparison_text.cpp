#include <fmt/core.h>

#include <algorithm>

#include "analyzer/report/comparison/comparison.h"
#include "analyzer/report/evaluation/results.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/printable.h"
#include "analyzer/text/words.h"

namespace sparqlens::report {
namespace {

using analysis::Answer;
using analysis::Comparison;
using analysis::PairVerdict;

constexpr std::size_t most_quads_shown = 24;
constexpr std::array<std::string_view, 2> ordinals{"the first", "the second"};

Namespaces namespaces_of_both(const engine::PairExamination& found) {
  Namespaces namespaces = display_namespaces(found.headings[0]);
  for (const Namespace& other : display_namespaces(found.headings[1])) {
    if (std::ranges::count(namespaces, other.prefix, &Namespace::prefix) == 0)
      namespaces.push_back(other);
  }
  return namespaces;
}

/// What the data of a witness shows. `giver` has no meaning for duplicates.
std::string shown_by(const engine::PairExamination& found, const PairVerdict& verdict,
                     std::size_t giver) {
  const std::string row = row_in_words(found.headings[giver].form, verdict.verdict.witness()->row(),
                                       namespaces_of_both(found));
  if (!verdict.counts) return fmt::format("only {} gives {}", ordinals[giver], row);
  const auto& counts = *verdict.counts;
  if (&verdict == &found.comparison.contained[giver]) {
    return fmt::format("{} gives {}, and {} has room for {}", ordinals[giver],
                       counted(counts[giver], "different row"), ordinals[1 - giver],
                       counts[1 - giver]);
  }
  return fmt::format("the first has {} and the second {} of {}",
                     counted(counts[0], "copy", "copies"), counts[1], row);
}

std::string columns_in_words(const engine::Heading& heading) {
  return joined(heading.columns, " ", [](const std::string& name) { return "?" + name; });
}

std::string note_in_words(const engine::PairExamination& found, Comparison::Note note) {
  switch (note) {
    case Comparison::Note::form:
      return fmt::format("the forms differ: {} against {}",
                         to_upper(engine::name_of(found.headings[0].form)),
                         to_upper(engine::name_of(found.headings[1].form)));
    case Comparison::Note::columns:
      return fmt::format(
          "the columns differ: {} against {}; --by-position matches them by their place",
          columns_in_words(found.headings[0]), columns_in_words(found.headings[1]));
    case Comparison::Note::column_order: return "the columns stand in another order";
    case Comparison::Note::order: return "ORDER BY differs, so the rows may come in another order";
    case Comparison::Note::dataset: break;
  }
  return "FROM or FROM NAMED differs; both queries are taken to run on the same data";
}

std::string_view summary_of(const Comparison& comparison) {
  switch (comparison.relation()) {
    case Comparison::Relation::equivalent: return "on all data, the two give the same rows";
    case Comparison::Relation::narrower:
      return "the second gives every row of the first, and can give more";
    case Comparison::Relation::wider:
      return "the first gives every row of the second, and can give more";
    case Comparison::Relation::different: return "each can give a row that the other does not";
    case Comparison::Relation::unknown: break;
  }
  const bool differ = std::ranges::any_of(comparison.contained, [](const PairVerdict& one) {
    return one.verdict.answer() == Answer::no;
  });
  return differ ? "they are not equivalent, but one may be contained in the other"
                : "they may or may not be equivalent";
}

std::string answer(const engine::PairExamination& found, std::string_view question,
                   const PairVerdict& own, std::size_t giver, Style style) {
  const analysis::Verdict& verdict = own.verdict;
  const Tone tone = !verdict.is_known()               ? Tone::strong
                    : verdict.answer() == Answer::yes ? Tone::good
                                                      : Tone::warning;
  std::string out =
      fmt::format("  {:<48}{}", question, style.paint(tone, name_of(verdict.answer())));
  if (!verdict.witness()) return out + fmt::format(": {}\n", verdict.text());
  const std::span<const Quad> data = verdict.witness()->data();
  const std::size_t shown = std::min(data.size(), most_quads_shown);
  out += data.empty() ? "\n    On empty data\n" : "\n    On this data\n";
  out += printable_lines(to_turtle(data.first(shown), namespaces_of_both(found)), 6);
  if (shown < data.size())
    out += fmt::format("      # and {} more, which --save-witnesses writes\n", data.size() - shown);
  return out + "    " + printable(shown_by(found, own, giver)) + '\n';
}

}  // namespace

std::string comparison_text(const engine::PairExamination& found,
                            const std::array<std::string, 2>& names, Style style) {
  const Comparison& comparison = found.comparison;
  const bool is_equivalent = comparison.relation() == Comparison::Relation::equivalent;
  std::string out = fmt::format(
      "first:  {}\nsecond: {}\n\n{}: {}\n", printable(names[0]), printable(names[1]),
      style.paint(is_equivalent ? Tone::good : Tone::warning, name_of(comparison.relation())),
      summary_of(comparison));
  out += answer(found, "Is each row of the first a row of the second?", comparison.contained[0], 0,
                style);
  out += answer(found, "Is each row of the second a row of the first?", comparison.contained[1], 1,
                style);
  if (comparison.same_duplicates)
    out +=
        answer(found, "Does each row come equally often?", *comparison.same_duplicates, 0, style);
  for (const Comparison::Note note : comparison.notes) {
    out += fmt::format("{}: {}\n", style.paint(Tone::note, "note"),
                       printable(note_in_words(found, note)));
  }
  if (!comparison.assumptions.empty()) {
    out += fmt::format("{}: assumes {}\n", style.paint(Tone::note, "note"),
                       joined(comparison.assumptions, ", "));
  }
  return out;
}

std::vector<WitnessFile> difference_files(const engine::PairExamination& found) {
  std::vector<WitnessFile> files;
  const auto add = [&](std::string_view stem, const PairVerdict& own, std::size_t giver) {
    if (!own.verdict.witness()) return;
    const std::vector<Quad>& data = own.verdict.witness()->data();
    const bool is_trig = std::ranges::any_of(data, [](const Quad& quad) { return !!quad.graph; });
    const auto sets_aside = [](std::string_view code) {
      return code == "dataset-clause" || code == "service";
    };
    std::vector<std::string> flags{"--data"};
    if (std::ranges::any_of(found.comparison.assumptions, sets_aside))
      flags.insert(flags.begin(), "--as-analysed");
    files.push_back({fmt::format("{}.{}", stem, is_trig ? "trig" : "ttl"),
                     printable("On this data " + shown_by(found, own, giver)),
                     to_turtle_file(data, namespaces_of_both(found)), std::move(flags)});
  };
  add("only-first", found.comparison.contained[0], 0);
  add("only-second", found.comparison.contained[1], 1);
  if (found.comparison.same_duplicates) add("duplicates", *found.comparison.same_duplicates, 0);
  return files;
}

}  // namespace sparqlens::report
