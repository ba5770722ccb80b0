#include "analyzer/report/summary_html.h"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/report/summary_text.h"

namespace sparqlens::report {
namespace {

constexpr std::string_view page_start = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>SPARQL log summary</title>
<style>
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --ink: #1c2330; --soft: #596273;
  --line: #e1e4ea; --good: #1b8a6b; --plain: #3572c6; --bad: #cf5b1d; --other: #8e62c0;
  --fourth: #b8920b; --open: #939aa7; }
@media (prefers-color-scheme: dark) {
  :root { --page: #14171c; --card: #1e232b; --ink: #e6e9ef; --soft: #a3acbb; --line: #323945; } }
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 1.5rem 1rem 3rem; max-width: 76rem; background: var(--page);
  color: var(--ink); font: 15px/1.45 system-ui, sans-serif; }
h1, h3, p, dl, dd { margin: 0; }
h2 { margin: 2rem 0 .6rem; }
a { color: inherit; }
nav { margin-top: 1rem; display: flex; flex-wrap: wrap; gap: .3rem 1.2rem; }
p, dt, th, footer { color: var(--soft); }
footer { margin-top: 2rem; }
.warning { margin: 1rem 0; padding: .6rem 1rem; border: 2px solid var(--bad); color: var(--ink); }
.totals, .cards { display: grid; gap: 1rem; align-items: start; margin-top: 1rem; }
.totals { grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); }
.cards { grid-template-columns: repeat(auto-fill, minmax(min(30rem, 100%), 1fr)); }
.totals div, article { padding: .9rem 1rem; background: var(--card); border: 1px solid var(--line);
  border-radius: .5rem; min-width: 0; }
dd { font-size: 1.7rem; font-weight: 600; }
.stack { display: grid; grid-template-columns: 4rem 1fr; gap: .25rem 0; margin: .7rem 0 .3rem;
  align-items: center; font-size: .8rem; color: var(--soft); }
svg { display: block; width: 100%; height: 1.1rem; background: var(--line); border-radius: 2px; }
tbody svg { height: .35rem; margin-top: .2rem; }
rect { fill: var(--colour); }
.key { display: inline-block; width: .7em; height: .7em; margin-right: .45em;
  background: var(--colour); border-radius: 2px; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .3rem 0 .3rem .7rem; text-align: right; white-space: nowrap; font-weight: 400; }
thead th { font-size: .8rem; }
tbody tr { border-top: 1px solid var(--line); }
tbody th { width: 100%; padding-left: 0; text-align: left; white-space: normal;
  overflow-wrap: anywhere; color: var(--ink); }
summary { cursor: pointer; padding-top: .4rem; color: var(--soft); }
h4 { margin: .8rem 0 0; overflow-wrap: anywhere; }
pre { margin: .4rem 0; padding: .6rem; max-height: 18rem; overflow: auto; background: var(--page);
  border-radius: .3rem; font-size: .8rem; white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 2; }
</style>
</head>
<body>
<h1>SPARQL log summary</h1>
)";

constexpr std::string_view page_end = R"(<footer>
<p><b>finite</b>: some engine always halts with the result. <b>eventual</b>: none always halts, but
one gives every row in time and never a wrong one. <b>not-eventual</b>: neither.
Queries are distinct if their texts differ. Written by sparqlens.</p>
</footer>
</body>
</html>
)";

std::string escaped(std::string_view text) {
  std::string out;
  for (const char c : text) {
    switch (c) {
      case '&': out += "&amp;"; break;
      case '<': out += "&lt;"; break;
      case '>': out += "&gt;"; break;
      case '"': out += "&quot;"; break;
      case '\'': out += "&#39;"; break;
      default: out += c;
    }
  }
  return out;
}

std::string grouped(std::uint64_t number) {
  if (number < 1000) return std::to_string(number);
  return fmt::format("{},{:03}", grouped(number / 1000), number % 1000);
}

double percent(std::uint64_t part, std::uint64_t whole) {
  return whole == 0 ? 0 : 100.0 * static_cast<double>(part) / static_cast<double>(whole);
}

/// A label has the same colour in every chart.
std::string colour_style(const SummaryTable& table, std::string_view label) {
  constexpr std::pair<std::string_view, std::string_view> colours[] = {
      {"ok", "good"},          {"yes", "good"},          {"finite", "good"},
      {"ask", "good"},         {"syntax-error", "bad"},  {"no", "bad"},
      {"not-eventual", "bad"}, {"construct", "other"},   {"internal-error", "other"},
      {"describe", "fourth"},  {"over-limit", "fourth"}, {"unknown", "open"},
  };
  const auto* found =
      std::ranges::find(colours, label, [](const auto& each) { return each.first; });
  const bool is_special = table.is_partition && found != std::end(colours);
  return fmt::format("style=\"--colour: var(--{})\"", is_special ? found->second : "plain");
}

std::string bar(const SummaryTable& table, const SummaryRow& row, double start,
                std::uint64_t Count::*measure) {
  return fmt::format(
      R"(<rect x="{:.3f}%" width="{:.3f}%" height="100%" {}><title>{}: {}</title></rect>)", start,
      percent(row.count.*measure, table.whole.*measure), colour_style(table, row.label),
      escaped(row.label), share_text(row.count.*measure, table.whole.*measure));
}

std::string stacked_bar(const SummaryTable& table, std::string_view name,
                        std::uint64_t Count::*measure) {
  std::string out = fmt::format(R"(<span>{0}</span><svg role="img" aria-label="{1}, {0} queries">)",
                                name, escaped(table.title));
  double start = 0;
  for (const SummaryRow& row : table.rows) {
    out += bar(table, row, start, measure);
    start += percent(row.count.*measure, table.whole.*measure);
  }
  return out + "</svg>";
}

std::string row_html(const SummaryTable& table, const SummaryRow& row) {
  const std::string label = table.is_partition
                                ? fmt::format("<span class=\"key\" {}></span>{}",
                                              colour_style(table, row.label), escaped(row.label))
                                : fmt::format("{}<svg aria-hidden=\"true\">{}</svg>",
                                              escaped(row.label), bar(table, row, 0, &Count::all));
  return fmt::format(
      "<tr><th scope=\"row\">{}</th><td>{}</td><td>{}</td><td>{}</td><td>{}</td></tr>\n", label,
      grouped(row.count.all), escaped(share_text(row.count.all, table.whole.all)),
      grouped(row.count.distinct), escaped(share_text(row.count.distinct, table.whole.distinct)));
}

std::string examples_html(const SummaryTable& table) {
  std::string out;
  for (const SummaryRow& row : table.rows) {
    if (!row.examples.empty()) out += fmt::format("<h4>{}</h4>\n", escaped(row.label));
    for (const std::string& example : row.examples) {
      out += fmt::format("<pre tabindex=\"0\">{}</pre>\n", escaped(example));
    }
  }
  if (out.empty()) return out;
  return "<details><summary>Example queries</summary>\n" + out + "</details>\n";
}

std::string table_html(const SummaryTable& table) {
  std::string out = fmt::format("<article>\n<h3>{}</h3>\n<p>{}</p>\n", escaped(table.title),
                                escaped(table.caption));
  if (table.is_partition) {
    out += fmt::format("<div class=\"stack\">{}{}</div>\n", stacked_bar(table, "all", &Count::all),
                       stacked_bar(table, "distinct", &Count::distinct));
  }
  out +=
      "<table>\n<thead><tr><td></td><th>all</th><th>share</th><th>distinct</th><th>share</th>"
      "</tr></thead>\n<tbody>\n";
  for (const SummaryRow& row : table.rows) out += row_html(table, row);
  return out + "</tbody>\n</table>\n" + examples_html(table) + "</article>\n";
}

std::string totals_html(const Summary& summary, const Accounts& accounts) {
  const std::pair<std::string_view, std::uint64_t> totals[] = {
      {"Records", accounts.records()},
      {"Queries", accounts.queries()},
      {"Distinct queries", summary.queries().distinct},
      {"Classified", accounts.classified},
  };
  std::string out = "<dl class=\"totals\">\n";
  for (const auto& [name, number] : totals) {
    out += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>\n", name, grouped(number));
  }
  return out + "</dl>\n";
}

}  // namespace

std::string summary_html(const Summary& summary, const Accounts& accounts, bool is_complete) {
  std::string out(page_start);
  if (!is_complete) out += fmt::format("<p class=\"warning\">{}</p>\n", incomplete_warning);
  out +=
      fmt::format("<p>{}.</p>\n{}<nav>", accounts_text(accounts), totals_html(summary, accounts));
  const std::vector<SummarySection> sections = summary.sections();
  for (const SummarySection& section : sections) {
    out += fmt::format("<a href=\"#{0}\">{0}</a>", section.title);
  }
  out += "</nav>\n<main>\n";
  for (const SummarySection& section : sections) {
    out += fmt::format("<h2 id=\"{0}\">{0}</h2>\n<div class=\"cards\">\n", section.title);
    for (const SummaryTable& table : section.tables) out += table_html(table);
    out += "</div>\n";
  }
  return out.append("</main>\n").append(page_end);
}

}  // namespace sparqlens::report
