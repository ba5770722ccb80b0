#include "analyzer/report/check/tally.h"

#include <fmt/core.h>

#include "analyzer/report/excerpt.h"
#include "analyzer/text/printable.h"
#include "analyzer/text/words.h"

namespace sparqlens::report {

using rules::Severity;

void Tally::add(const engine::Document& document) {
  files += document.queries().empty() ? 0 : 1;
  for (const engine::DocumentQuery& query : document.queries()) {
    ++(query.examination.is_read() ? read : unread);
    later_findings += query.examination.later_findings;
    for (const rules::Diagnostic& finding : query.examination.diagnostics) {
      ++findings[static_cast<std::size_t>(finding.severity)];
      if (finding.fix) ++(finding.fix->safe ? with_safe_fix : with_unsafe_fix);
    }
  }
}

std::vector<std::string> actions_taken(const Tally& tally) {
  std::vector<std::string> lines;
  if (tally.fixed > 0) {
    lines.push_back(fmt::format("Fixed {} in {}.", counted(tally.fixed, "finding"),
                                counted(tally.fixed_files, "file")));
  }
  if (!tally.new_baseline.empty()) {
    lines.push_back(fmt::format("Recorded {} in {}; with --baseline, only others are reported.",
                                counted(tally.accepted, "finding"), printable(tally.new_baseline)));
  } else if (tally.gone > 0) {
    lines.push_back(fmt::format("The baseline hides {}; --write-baseline would drop {} now gone.",
                                counted(tally.accepted, "finding"),
                                counted(tally.gone, "that is", "that are")));
  } else if (tally.accepted > 0) {
    lines.push_back(fmt::format("The baseline hides {}.", counted(tally.accepted, "finding")));
  }
  return lines;
}

std::vector<std::string> omissions(const Tally& tally) {
  if (tally.later_findings == 0) return {};
  const int edition = static_cast<int>(rules::latest_edition);
  return {fmt::format("Edition {0} would report {1}; try --edition {0}.", edition,
                      counted(tally.later_findings, "more finding"))};
}

std::vector<std::string> suggestions(const Tally& tally) {
  std::vector<std::string> flags;
  if (tally.with_safe_fix > 0)
    flags.push_back("--fix mends " + counted(tally.with_safe_fix, "finding"));
  if (tally.with_unsafe_fix > 0) {
    flags.push_back("--diff --unsafe-fixes shows a guess for " +
                    counted(tally.with_unsafe_fix, "finding"));
  }
  if (tally.hidden > 0) {
    flags.push_back(
        fmt::format("--verbose adds {} on link traversal", counted(tally.hidden, "note")));
  }
  std::vector<std::string> lines;
  if (!flags.empty()) lines.push_back(joined(flags, "; ") + ".");
  if (tally.lacks_configuration) {
    lines.emplace_back(
        "Run `sparqlens init` to get more rules, and to check queries in source code too.");
  }
  return lines;
}

std::string last_line(const Tally& tally, Style style) {
  std::string out = "Found no queries";
  if (tally.queries() > 0) {
    out = fmt::format("Found {} in {}, {} read and {} not read",
                      counted(tally.queries(), "query", "queries"), counted(tally.files, "file"),
                      tally.read, tally.unread);
    for (const Severity severity : {Severity::error, Severity::warning, Severity::note}) {
      const std::size_t count = tally.findings[static_cast<std::size_t>(severity)];
      out += severity == Severity::error ? ": " : ", ";
      out += style.paint(count > 0 ? tone_of(severity) : Tone::plain,
                         counted(count, name_of(severity)));
    }
  }
  if (!tally.troubles.empty()) {
    out += fmt::format(
        "; {} reported above",
        counted(tally.troubles.size(), "problem with the input is", "problems with the input are"));
  }
  return out + ".";
}

}  // namespace sparqlens::report
