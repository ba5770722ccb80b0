#include "analyzer/report/explanation.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "analyzer/rdf/nquads.h"
#include "analyzer/report/evaluation/results.h"
#include "analyzer/report/excerpt.h"
#include "analyzer/report/wording.h"
#include "analyzer/text/printable.h"

namespace sparqlens::report {
namespace {

using analysis::Answer;
using analysis::Class;
using analysis::Witness;

constexpr std::size_t most_quads_shown = 40;

using Meaning = std::pair<std::string_view, std::string_view>;

constexpr auto meanings = std::to_array<Meaning>({
    {"satisfiable", "some data gives a row"},
    {"nontrivially_satisfiable", "some data gives a row that binds a variable"},
    {"monotonic", "every row stays when data is added"},
    {"weakly_monotonic", "every row stays or is filled in when data is added"},
    {"full-web", "over every document there is"},
    {"all", "following every link"},
    {"match", "following the links of triples that match a pattern"},
    {"none", "over the seed documents alone"},
    {"constant", "following a fixed, finite set of links"},
    {"subjects", "each triple is in its subject's document"},
    {"both", "in its object's too, unless its predicate is rdf:type"},
    {"finite", "some engine always halts with the whole result"},
    {"eventual", "an engine can give every row in time, but cannot always halt"},
    {"not-eventual", "no engine can give every row in time and never a wrong one"},
    {"core", "only the operators and filter atoms of the paper"},
    {"opt-free", "no OPTIONAL"},
    {"well-designed", "what an OPTIONAL introduces is used nowhere outside it"},
    {"weakly-well-designed", "or else only in later OPTIONALs and top-level filters"},
    {"describe", "DESCRIBE gives the triples whose subject is a described resource"},
    {"offset", "the outermost OFFSET is paging, and is set aside"},
    {"dataset-clause", "FROM and FROM NAMED are set aside"},
    {"service", "a SERVICE is read as the GRAPH of that name"},
    {"label-service", "the label service keeps every row and binds unknown strings"},
    {"label-read", "a verdict may depend on what the labels are"},
    {"hints", "query hints are dropped"},
    {"magic-predicate", "no proof rests on what an engine computes for a predicate or service"},
    {"alias-in-having", "HAVING sees the aliases of SELECT, as in common engines"},
    {"template", "a proof holds however the holes are filled; a witness holds for one filling"},
    {"engine", "a verdict rests on what the dialect's engine defines"},
});

std::string_view meaning_of(std::string_view name) {
  const auto* found = std::ranges::find(meanings, name, &Meaning::first);
  return found != meanings.end() ? found->second : "";
}

bool same_witness(const Witness& left, const Witness& right) {
  return left.data() == right.data() && left.added() == right.added() &&
         left.link() == right.link() && left.row() == right.row() &&
         left.compares() == right.compares() && left.web() == right.web();
}

std::vector<analysis::Ground> chain_of(const analysis::Computability& found) {
  std::vector<analysis::Ground> chain;
  chain.reserve(found.premises.size() + 1);
  for (const analysis::Ground* premise : found.premises) chain.push_back(*premise);
  if (found.ground != nullptr) chain.push_back(*found.ground);
  return chain;
}

class Writer {
 public:
  Writer(const engine::Classification& found, const LineIndex& lines, Style style)
      : found_(found),
        lines_(lines),
        style_(style),
        namespaces_(display_namespaces(found.heading)) {}

  std::string write() && {
    out_ = at_a_glance(found_, style_);
    heading("Algebra");
    out_ += printable_lines(found_.algebra, 2);
    glossary("Fragments", found_.fragments);
    glossary("Assumptions", found_.assumptions);
    for (const engine::Property& property : engine::every_property)
      verdict(property.name, found_.*property.verdict);
    for (const analysis::Semantics semantics : analysis::every_semantics) {
      computability(name_of(semantics), found_.under(semantics));
    }
    if (found_.complete) completeness(*found_.complete);
    out_ +=
        "\nThe numbered results are those of O. Hartig, \"SPARQL for a Web of Linked Data: "
        "Semantics and\nComputability\" (arXiv 1203.1569).\n";
    return std::move(out_);
  }

 private:
  std::string as_written(std::string text) const {
    return sources::as_written(std::move(text), found_.stand_ins);
  }

  std::string row_of(const Witness& witness) const {
    return as_written(row_in_words(found_.heading.form, witness.row(), namespaces_));
  }

  void heading(std::string_view title) { out_ += '\n' + style_.paint(Tone::strong, title) + '\n'; }

  void heading(std::string_view title, std::string_view meaning, std::string_view answer,
               Tone tone) {
    out_ += fmt::format("\n{} ({}): {}\n", style_.paint(Tone::strong, title), meaning,
                        style_.paint(tone, answer));
  }

  void glossary(std::string_view title, const std::vector<std::string_view>& names) {
    heading(title);
    if (names.empty()) out_ += "  none\n";
    for (const std::string_view name : names) {
      out_ += fmt::format("  {:<22}{}\n", name, meaning_of(name));
    }
  }

  void reason(std::string_view lead, const analysis::Ground& ground) {
    out_ += fmt::format("  {} {} [{}{}{}]\n", lead, ground.text, ground.name,
                        ground.theorem.empty() ? "" : ", ", ground.theorem);
  }

  void verdict(std::string_view name, const analysis::Verdict& verdict) {
    std::string title(name);
    std::ranges::replace(title, '_', ' ');
    title[0] = static_cast<char>(title[0] - 'a' + 'A');
    heading(title, meaning_of(name), name_of(verdict.answer()),
            verdict.answer() == Answer::yes ? Tone::good : Tone::note);
    grounds_of(verdict, verdict.witness()    ? "this can take a row away"
                        : verdict.is_known() ? "the cause lies here"
                                             : "this stands in the way");
    if (verdict.witness()) witness(*verdict.witness(), title);
  }

  void grounds_of(const analysis::Verdict& verdict, const char* label) {
    const std::string text = printable(verdict.text());
    reason("because", {verdict.ground().name, text, verdict.ground().theorem});
    std::vector<Highlight> marks;
    for (const Span span : verdict.spans()) marks.push_back({span, "", Tone::note});
    if (marks.empty() || verdict.spans() == last_spans_) return;
    marks.back().label = label;
    out_ += excerpt(lines_, marks, style_);
    last_spans_ = verdict.spans();
  }

  void completeness(const analysis::Reachability& found) {
    heading(fmt::format("Seeds, for the criterion {}", name_of(found.criterion)));
    if (found.seeds.empty()) out_ += "  none\n";
    for (const Term seed : found.seeds)
      out_ += printable_lines(as_written(to_turtle(seed, namespaces_)), 2);
    for (const analysis::Convention convention : analysis::every_convention) {
      const auto& [verdict, missing_seeds] = found.under(convention);
      const std::string title = fmt::format("Complete under {}", name_of(convention));
      heading(title, meaning_of(name_of(convention)), name_of(verdict.answer()),
              verdict.answer() == Answer::yes ? Tone::good : Tone::note);
      last_spans_.clear();
      grounds_of(verdict, "no anchor");
      if (verdict.witness() && is_new(*verdict.witness(), title)) web(*verdict.witness());
      if (!missing_seeds.empty()) out_ += "  It is complete with these further seeds\n";
      for (const Term seed : missing_seeds) out_ += printable_lines(as_written(to_nquads(seed)), 4);
    }
  }

  void web(const Witness& witness) {
    out_ += "  On this Web, where each graph is a document,\n";
    turtle(witness.web());
    out_ += fmt::format("  traversal {}\n    {}\n  since it never comes to\n",
                        witness.loses_row() ? "wrongly gives" : "misses", row_of(witness));
    turtle(witness.added());
  }

  void computability(std::string_view name, const analysis::Computability& found) {
    const std::string title = fmt::format("Class under {}", name);
    heading(title, meaning_of(name), name_of(found.value()),
            found.value() == Class::finite ? Tone::good : Tone::note);
    for (const Class value : {Class::finite, Class::eventual, Class::not_eventual}) {
      if (value < found.best || value > found.worst) continue;
      const std::string lead =
          found.value() == value ? "that is," : fmt::format("it may be {}:", name_of(value));
      out_ += fmt::format("  {} {}\n", lead, meaning_of(name_of(value)));
    }
    std::string_view lead = "because";
    for (analysis::Ground premise : chain_of(found)) {
      if (premise.name == engine::grounds::witness.name && found.witness) {
        premise.text = found.witness->loses_row()
                           ? "the witness shows that a further document takes a row away"
                           : "the witness shows that a further document changes the result";
      }
      reason(std::exchange(lead, "and"), premise);
    }
    out_ += fmt::format("  halts: {}; monotonic as a Linked Data query: {}\n", name_of(found.halts),
                        name_of(found.monotonic));
    if (found.witness) witness(*found.witness, title);
  }

  /// Refers to an earlier witness that is the same, if there is one.
  bool is_new(const Witness& witness, const std::string& title) {
    for (const auto& [earlier, where] : shown_) {
      if (!same_witness(*earlier, witness)) continue;
      out_ += fmt::format("  The witness is that of \"{}\".\n", where);
      return false;
    }
    shown_.emplace_back(&witness, title);
    return true;
  }

  void witness(const Witness& witness, const std::string& title) {
    if (!is_new(witness, title)) return;
    out_ += witness.data().empty() ? "  On empty data\n" : "  On this data\n";
    turtle(witness.data());
    if (witness.link()) {
      out_ += "  with a chain of links that goes on without end, one in each document,\n";
      turtle(std::array{analysis::numbered_link(*witness.link(), 1, *found_.terms),
                        analysis::numbered_link(*witness.link(), 2, *found_.terms)});
    }
    const bool gains = witness.compares() && !witness.loses_row();
    out_ += fmt::format("  the result {}\n    {}\n", gains ? "lacks" : "holds", row_of(witness));
    if (!witness.compares()) return;
    const auto is_link = [](const auto& cell) { return analysis::is_numbered_link(cell.second); };
    const bool by_links = gains && witness.link() && std::ranges::any_of(witness.row(), is_link);
    const char* cause = witness.added().empty() ? "more links are followed"
                        : by_links              ? "more links are followed and this is added"
                                                : "this is added";
    out_ += fmt::format("  and {} it once {}\n", gains ? "gains" : "loses", cause);
    turtle(witness.added());
  }

  void turtle(std::span<const Quad> quads) {
    const std::size_t shown = std::min(quads.size(), most_quads_shown);
    out_ += printable_lines(as_written(to_turtle(quads.first(shown), namespaces_)), 4);
    if (shown == quads.size()) return;
    out_ += fmt::format("    # and {} more, which --save-witnesses writes\n", quads.size() - shown);
  }

  const engine::Classification& found_;
  const LineIndex& lines_;
  Style style_;
  Namespaces namespaces_;
  std::string out_;
  std::vector<Span> last_spans_;
  std::vector<std::pair<const Witness*, std::string>> shown_;
};

}  // namespace

std::string explanation(const engine::Classification& found, const LineIndex& lines, Style style) {
  return Writer(found, lines, style).write();
}

}  // namespace sparqlens::report
