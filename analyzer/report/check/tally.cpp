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
    templates += query.examination.is_read() && query.examination.is_template ? 1 : 0;
    later_findings += query.examination.later_findings;
    for (const rules::Diagnostic& finding : query.examination.diagnostics) {
      ++findings[static_cast<std::size_t>(finding.severity)];
      if (finding.fix) ++(finding.fix->safe ? with_safe_fix : with_unsafe_fix);
    }
  }
}

std::string first_few(std::span<const std::string> names, std::size_t most) {
  if (names.size() <= most + 1) return printable(joined(names, ", "));
  return fmt::format("{} and {} more", printable(joined(names.first(most), ", ")),
                     names.size() - most);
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

std::string unread_files_line(std::span<const std::string> names, std::size_t most) {
  return fmt::format("{} to hold SPARQL that was not read: {}",
                     counted(names.size(), "file seems", "files seem"), first_few(names, most));
}

std::vector<std::string> omissions(const Tally& tally, bool names_all) {
  std::vector<std::string> lines, more;
  if (const std::size_t count = tally.unread_files.size(); count > 0) {
    const std::size_t most = names_all ? count : 5;
    lines.push_back(unread_files_line(tally.unread_files, most) +
                    (count > most + 1 ? "; --verbose names all." : "."));
  }
  if (tally.later_queries > 0)
    more.push_back("read " + counted(tally.later_queries, "more query", "more queries"));
  if (tally.later_findings > 0)
    more.push_back("report " + counted(tally.later_findings, "more finding"));
  if (!more.empty()) {
    lines.push_back(fmt::format("Edition {0} would {1}; try --edition {0}.",
                                static_cast<int>(rules::latest_edition), joined(more, " and ")));
  }
  return lines;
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
