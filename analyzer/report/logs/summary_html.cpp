#include "analyzer/report/logs/summary_html.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "analyzer/report/logs/summary_frame.h"
#include "analyzer/report/logs/summary_text.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/hash.h"

namespace sparqlens::report {
namespace {

constexpr std::size_t templates_listed = 50;
constexpr std::size_t commonest_unfolded = 10, faulty_unfolded = 5;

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

std::string colour_style(std::string_view colour) {
  return fmt::format("style=\"--colour: var(--{})\"", colour);
}

/// A label has the same colour in every chart.
std::string_view colour_of(std::string_view label) {
  constexpr std::pair<std::string_view, std::string_view> colours[] = {
      {"ok", "good"},          {"yes", "good"},          {"finite", "good"},
      {"ask", "good"},         {"syntax-error", "bad"},  {"no", "bad"},
      {"not-eventual", "bad"}, {"construct", "other"},   {"internal-error", "other"},
      {"describe", "fourth"},  {"over-limit", "fourth"}, {"unknown", "open"},
  };
  const auto* found =
      std::ranges::find(colours, label, [](const auto& each) { return each.first; });
  return found != std::end(colours) ? found->second : "plain";
}

std::string_view colour_of(Tone tone) {
  if (tone == Tone::good) return "good";
  return tone == Tone::error ? "bad" : tone == Tone::warning ? "fourth" : "open";
}

std::string keyed(std::string_view label) {
  return fmt::format("<span class=\"key\" {}></span>{}", colour_style(colour_of(label)),
                     escaped(label));
}

std::string bar(const SummaryTable& table, const SummaryRow& row, double start,
                std::uint64_t Count::*measure) {
  return fmt::format(
      R"(<rect x="{:.3f}%" width="{:.3f}%" height="100%" {}><title>{}: {}</title></rect>)", start,
      percent(row.count.*measure, table.whole.*measure),
      colour_style(table.is_partition ? colour_of(row.label) : "plain"), escaped(row.label),
      share_text(row.count.*measure, table.whole.*measure));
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
                                ? keyed(row.label)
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

/// One bar, parted by class. A part that is wide enough shows its share.
std::string split_bar(std::span<const std::uint64_t> counts, std::uint64_t whole) {
  std::string out = "<div class=\"split\">";
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] == 0) continue;
    const double share = percent(counts[i], whole);
    const bool is_labelled = counts[i] == whole || (share >= 28 && share < 99.5);
    out += fmt::format(
        R"-(<span style="--colour: var(--{}); width: {:.3f}%" title="{}: {} ({})">{}</span>)-",
        colour_of(class_names[i]), share, class_names[i], grouped(counts[i]),
        escaped(share_text(counts[i], whole)), is_labelled ? fmt::format("{:.0f}%", share) : "");
  }
  return out + "</div>";
}

std::string against_classes_html(const SummaryTable& table) {
  std::string out =
      fmt::format("<article>\n<h3>{} by class</h3>\n<p class=\"legend\">", escaped(table.title));
  for (const std::string_view name : class_names)
    out += fmt::format("<span>{}</span>", keyed(name));
  out += "</p>\n<table class=\"against\">\n<thead><tr><td></td>";
  for (const std::string_view name : compared_semantics) out += fmt::format("<th>{}</th>", name);
  out += "</tr></thead>\n<tbody>\n";
  for (const SummaryRow& row : table.rows) {
    if (row.count.all == 0) continue;
    out += fmt::format("<tr><th scope=\"row\">{}</th>", escaped(row.label));
    for (const auto& counts : row.classes) {
      out += fmt::format("<td>{}</td>", split_bar(counts, row.count.all));
    }
    out += "</tr>\n";
  }
  return out + "</tbody>\n</table>\n</article>\n";
}

/// Without blank lines, and without the indentation that it had in a program's source.
std::string compacted(std::string_view query) {
  std::vector<std::string_view> lines;
  std::size_t indent = npos;
  while (!query.empty()) {
    const std::string_view line = query.substr(0, find_line_end(query, 0));
    query.remove_prefix(std::min(line.size() + 1, query.size()));
    if (trimmed(line).empty()) continue;
    if (!lines.empty()) indent = std::min(indent, line.find_first_not_of(" \t"));
    lines.push_back(line);
  }
  std::string out;
  for (const std::string_view line : lines) {
    if (out.empty()) {
      out = line;
    } else {
      (out += '\n') += line.substr(indent);
    }
  }
  return out;
}

std::string template_html(const TemplateRow& row, Count whole) {
  const std::string_view at_least = row.is_lower_bound ? "at least " : "";
  std::string out = fmt::format(
      "<li><div><p>{}<b>{}</b> {} {}, {} distinct <code>{}</code></p>\n"
      R"(<svg aria-hidden="true"><rect width="{:.3f}%" height="100%" {}></rect></svg>)",
      at_least, escaped(share_text(row.count.all, whole.all)), grouped(row.count.all),
      row.count.all == 1 ? "query" : "queries", grouped(row.count.distinct), hash_text(row.hash),
      percent(row.count.all, whole.all), colour_style("plain"));
  for (const Trait& each : row.verdicts) {
    out += fmt::format("<span class=\"trait\" {}>{}</span>\n", colour_style(colour_of(each.tone)),
                       escaped(trait_text(each, row.count)));
  }
  for (const Trait& each : row.findings) {
    out += fmt::format("<span class=\"trait finding\" title=\"A finding\">{}</span>\n",
                       escaped(trait_text(each, row.count)));
  }
  if (!row.cause.empty()) out += fmt::format("<p class=\"cause\">{}</p>", escaped(row.cause));
  out += "</div>\n";
  if (!row.example.empty()) {
    out += fmt::format("<pre tabindex=\"0\">{}</pre>", escaped(compacted(row.example)));
  }
  return out + "</li>\n";
}

std::string anchor_of(const TemplateList& list) {
  std::string anchor = lowered(list.title);
  std::ranges::replace(anchor, ' ', '-');
  return anchor;
}

std::string concentration_text(const TemplateList& list, Count whole) {
  const std::span top = std::span(list.rows).first(std::min(list.rows.size(), commonest_unfolded));
  std::uint64_t queries = 0;
  for (const TemplateRow& row : top) queries += row.count.all;
  const bool is_lower_bound = std::ranges::any_of(top, &TemplateRow::is_lower_bound);
  return fmt::format("{}{} of the queries come from the top {}.", is_lower_bound ? "at least " : "",
                     share_text(queries, whole.all), top.size());
}

/// What was learnt, in a line for each list.
std::string lead_html(std::span<const TemplateList> lists, Count whole) {
  std::string out = "<ul class=\"lead\">\n";
  for (const TemplateList& list : lists) {
    out += fmt::format(
        "<li><a href=\"#{}\">{}</a>: {}</li>\n", anchor_of(list), escaped(list.title),
        escaped(&list == lists.data() ? concentration_text(list, whole) : list_text(list, whole)));
  }
  return out + "</ul>\n";
}

std::string list_html(const TemplateList& list, std::size_t unfolded, Count whole) {
  const auto items = [&](std::span<const TemplateRow> rows) {
    std::string out = "<ol class=\"templates\">\n";
    for (const TemplateRow& row : rows) out += template_html(row, whole);
    return out + "</ol>\n";
  };
  const std::span rows = list.rows;
  unfolded = std::min(unfolded, rows.size());
  std::string out = fmt::format(
      "<article class=\"wide\" id=\"{}\">\n<h3>{}</h3>\n<p>In all: {}</p>\n{}", anchor_of(list),
      escaped(list.title), escaped(list_text(list, whole)), items(rows.first(unfolded)));
  if (rows.size() > unfolded) {
    out += fmt::format("<details><summary>The next {}</summary>\n{}</details>\n",
                       rows.size() - unfolded, items(rows.subspan(unfolded)));
  }
  return out + "</article>\n";
}

std::string totals_html(const Summary& summary, const Accounts& accounts,
                        std::span<const TemplateList> lists) {
  const auto tile = [](std::string_view name, Estimate number) {
    return fmt::format("<div><dt>{}</dt><dd>{}{}</dd></div>\n", name,
                       number.is_exact ? "" : "about ", grouped(number.value));
  };
  return fmt::format("<dl class=\"totals\">\n{}{}{}{}{}</dl>\n",
                     tile("Records", {accounts.records()}), tile("Queries", {accounts.queries()}),
                     tile("Distinct queries", {summary.queries().distinct}),
                     lists.empty() ? "" : tile("Templates", lists.front().templates),
                     tile("Classified", {accounts.classified}));
}

/// Titles with their cards.
std::vector<std::pair<std::string, std::string>> chapters_of(const Summary& summary,
                                                             std::span<const TemplateList> lists) {
  std::vector<std::pair<std::string, std::string>> chapters;
  if (!lists.empty()) chapters.emplace_back("Templates", "");
  for (const TemplateList& list : lists) {
    const std::size_t unfolded = &list == lists.data() ? commonest_unfolded : faulty_unfolded;
    chapters.back().second += list_html(list, unfolded, summary.queries());
  }
  for (const SummarySection& section : summary.sections()) {
    std::string& cards = chapters.emplace_back(section.title, "").second;
    for (const SummaryTable& table : section.tables) {
      cards += table_html(table);
      if (table.has_class_counts) cards += against_classes_html(table);
    }
  }
  return chapters;
}

}  // namespace

std::string summary_html(const Summary& summary, const Accounts& accounts, bool is_complete) {
  const std::vector<TemplateList> lists =
      summary.templates().lists(templates_listed, templates_listed);
  std::string out(page_start);
  if (!is_complete) out += fmt::format("<p class=\"warning\">{}</p>\n", incomplete_warning);
  out += fmt::format("<p>{}.</p>\n{}{}<nav>", accounts_text(accounts),
                     totals_html(summary, accounts, lists), lead_html(lists, summary.queries()));
  const auto chapters = chapters_of(summary, lists);
  for (const auto& [title, cards] : chapters) out += fmt::format("<a href=\"#{0}\">{0}</a>", title);
  out += "</nav>\n<main>\n";
  for (const auto& [title, cards] : chapters) {
    out += fmt::format("<h2 id=\"{0}\">{0}</h2>\n<div class=\"cards\">\n{1}</div>\n", title, cards);
  }
  return out.append("</main>\n").append(page_end);
}

}  // namespace sparqlens::report
