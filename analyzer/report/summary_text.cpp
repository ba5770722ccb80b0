#include "analyzer/report/summary_text.h"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/text/words.h"

namespace sparqlens::report {
namespace {

constexpr std::size_t label_width = 38;

std::string row_text(const SummaryRow& row, Count whole) {
  const std::string label = "  " + row.label;
  const std::string figures = fmt::format("{:>11} {:>7} {:>11} {:>7}\n", row.count.all,
                                          share_text(row.count.all, whole.all), row.count.distinct,
                                          share_text(row.count.distinct, whole.distinct));
  if (label.size() <= label_width) return fmt::format("{:{}}{}", label, label_width, figures);
  return fmt::format("{}\n{:{}}{}", label, "", label_width, figures);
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

std::string summary_text(const Summary& summary, const Accounts& accounts, bool is_complete) {
  std::string out = is_complete ? "" : fmt::format("{}\n", incomplete_warning);
  out +=
      fmt::format("{}\n{}, {} distinct\n", accounts_text(accounts),
                  counted(summary.queries().all, "query", "queries"), summary.queries().distinct);
  for (const SummarySection& section : summary.sections()) {
    for (const SummaryTable& table : section.tables) {
      out += fmt::format("\n{:{}}{:>11} {:>7} {:>11} {:>7}\n", table.title, label_width, "all",
                         "share", "distinct", "share");
      for (const SummaryRow& row : table.rows) out += row_text(row, table.whole);
    }
  }
  return out;
}

}  // namespace sparqlens::report
