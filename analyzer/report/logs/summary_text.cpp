#include "analyzer/report/logs/summary_text.h"

#include <fmt/core.h>

#include "analyzer/text/characters.h"
#include "analyzer/text/hash.h"
#include "analyzer/text/printable.h"
#include "analyzer/text/words.h"

namespace sparqlens::report {
namespace {

constexpr std::size_t label_width = 38;
constexpr std::size_t longest_excerpt = 220;
constexpr std::size_t commonest_shown = 10, faulty_shown = 5;

std::string heading_text(std::string_view title) {
  return fmt::format("\n{:{}}{:>11} {:>7} {:>11} {:>7}\n", title, label_width, "all", "share",
                     "distinct", "share");
}

std::string row_text(const SummaryRow& row, Count whole) {
  const std::string label = "  " + row.label;
  const std::string figures = fmt::format("{:>11} {:>7} {:>11} {:>7}\n", row.count.all,
                                          share_text(row.count.all, whole.all), row.count.distinct,
                                          share_text(row.count.distinct, whole.distinct));
  if (label.size() <= label_width) return fmt::format("{:{}}{}", label, label_width, figures);
  return fmt::format("{}\n{:{}}{}", label, "", label_width, figures);
}

std::string template_text(const TemplateRow& row, Count whole) {
  const std::string name = hash_text(row.hash) + (row.is_lower_bound ? ", at least" : "");
  std::string out = row_text({name, row.count}, whole);
  const auto add_line = [&](std::string_view label, const std::string& text) {
    if (!text.empty()) out += fmt::format("    {:10}{}\n", label, text);
  };
  const auto trait = [&](const Trait& each) { return trait_text(each, row.count); };
  add_line("verdicts:", joined(row.verdicts, ", ", trait));
  add_line("findings:", joined(row.findings, ", ", trait));
  add_line("cause:", row.cause);
  add_line("example:", printable(clean_text(on_one_line(row.example), longest_excerpt)));
  return out;
}

std::string templates_text(const Summary& summary) {
  std::string out;
  for (const TemplateList& list : summary.templates().lists(commonest_shown, faulty_shown)) {
    out += heading_text(list.title);
    for (const TemplateRow& row : list.rows) out += template_text(row, summary.queries());
    out += fmt::format("  In all: {}\n", list_text(list, summary.queries()));
  }
  return out;
}

}  // namespace

std::string accounts_text(const Accounts& accounts) {
  std::string out = fmt::format(
      "{}: {} classified, {}, {}", counted(accounts.records(), "record", "records"),
      accounts.classified, counted(accounts.syntax_errors, "syntax error", "syntax errors"),
      counted(accounts.updates, "update", "updates"));
  if (accounts.over_limit > 0) out += fmt::format(", {} over the limit", accounts.over_limit);
  if (accounts.internal_errors > 0) {
    out += ", " + counted(accounts.internal_errors, "internal error", "internal errors");
  }
  if (accounts.of_unknown_status > 0) {
    out += fmt::format(", {} of an unknown status", accounts.of_unknown_status);
  }
  out += fmt::format(", {} with no query", accounts.without_query);
  if (accounts.latin1 > 0) out += fmt::format("; {} read as Latin-1", accounts.latin1);
  return out;
}

std::string share_text(std::uint64_t part, std::uint64_t whole) {
  if (part == 0 || whole == 0) return "0.0%";
  const double share = 100.0 * static_cast<double>(part) / static_cast<double>(whole);
  if (share < 0.05) return "<0.1%";
  return part < whole && share >= 99.95 ? ">99.9%" : fmt::format("{:.1f}%", share);
}

std::string trait_text(const Trait& trait, Count whole) {
  if (trait.count == whole.all) return trait.label;
  return fmt::format("{} ({})", trait.label, share_text(trait.count, whole.all));
}

std::string list_text(const TemplateList& list, Count whole) {
  std::string out =
      fmt::format("{} ({}) from {}{}", counted(list.queries, "query", "queries"),
                  share_text(list.queries, whole.all), list.templates.is_exact ? "" : "about ",
                  counted(list.templates.value, "template"));
  if (list.without_template > 0) {
    out += fmt::format("; the reports of {} more have no template", list.without_template);
  }
  return out + '.';
}

std::string summary_text(const Summary& summary, const Accounts& accounts, bool is_complete) {
  std::string out = is_complete ? "" : fmt::format("{}\n", incomplete_warning);
  out +=
      fmt::format("{}\n{}, {} distinct\n", accounts_text(accounts),
                  counted(summary.queries().all, "query", "queries"), summary.queries().distinct);
  out += templates_text(summary);
  for (const SummarySection& section : summary.sections()) {
    for (const SummaryTable& table : section.tables) {
      out += heading_text(table.title);
      for (const SummaryRow& row : table.rows) out += row_text(row, table.whole);
    }
  }
  return out;
}

}  // namespace sparqlens::report
