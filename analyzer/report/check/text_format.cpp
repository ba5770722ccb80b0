#include <fmt/core.h>

#include <map>
#include <utility>

#include "analyzer/report/check/formats.h"
#include "analyzer/report/check/overview.h"
#include "analyzer/report/excerpt.h"
#include "analyzer/text/words.h"

namespace sparqlens::report {
namespace {

using rules::Diagnostic;

std::string ending(const Tally& tally, Style style, bool is_verbose) {
  std::string out;
  // The verdicts in full say so themselves.
  if (tally.templates > 0 && tally.queries() > 1 && !is_verbose) {
    out =
        counted(tally.templates, "query was read as a template", "queries were read as templates") +
        "; --verbose shows the holes.\n";
  }
  for (const std::string& line : actions_taken(tally)) out.append(line) += '\n';
  for (const std::string& line : omissions(tally, is_verbose)) out.append(line) += '\n';
  for (const std::string& line : suggestions(tally)) out.append(line) += '\n';
  return out + last_line(tally, style) + '\n';
}

class Verbose : public Format {
 public:
  explicit Verbose(Style style) : style_(style) {}

  std::string entry(const engine::Document& document, const engine::DocumentQuery& query,
                    bool /*latin1*/) override {
    std::string out;
    out += verdicts_in_full(document.id_of(query), query.examination, style_);
    for (const Diagnostic& finding : query.examination.diagnostics) {
      out += render(finding, document.path(), document.lines(), style_) + "\n";
    }
    return out;
  }

  std::string closing(const Tally& tally) const override { return ending(tally, style_, true); }

 private:
  Style style_;
};

/// Findings in full, but once a kind has been seen often enough, a line for each further one.
class Section {
 public:
  void add(const Diagnostic& finding, const std::string& kind, const engine::Document& document,
           Style style) {
    constexpr std::size_t most_in_full = 3;
    if (++seen_[{finding.rule, kind}] <= most_in_full) {
      in_full_ += render(finding, document.path(), document.lines(), style) + "\n";
    } else {
      repeats_ += one_line(finding, document.path(), document.lines(), style);
    }
  }

  std::string text() const {
    return repeats_.empty() ? in_full_
                            : fmt::format("{}More of the same:\n{}\n", in_full_, repeats_);
  }

 private:
  std::map<std::pair<std::string_view, std::string>, std::size_t> seen_;
  std::string in_full_, repeats_;
};

/// It prints nothing before the end, since how it begins depends on the number of queries.
class Text : public Format {
 public:
  explicit Text(Style style) : style_(style), overview_(style) {}

  std::string entry(const engine::Document& document, const engine::DocumentQuery& query,
                    bool /*latin1*/) override {
    overview_.add(document.id_of(query), query.examination);
    for (const Diagnostic& finding : query.examination.diagnostics) {
      if (finding.severity == rules::Severity::note) {
        notes_.add(finding, "", document, style_);
      } else {
        faults_.add(finding, finding.message + finding.help, document, style_);
      }
    }
    return {};
  }

  std::string closing(const Tally& tally) const override {
    return overview_.text() + faults_.text() + notes_.text() + ending(tally, style_, false);
  }

 private:
  Style style_;
  Overview overview_;
  Section faults_, notes_;
};

}  // namespace

std::unique_ptr<Format> text_format(Style style) { return std::make_unique<Text>(style); }

std::unique_ptr<Format> verbose_format(Style style) { return std::make_unique<Verbose>(style); }

}  // namespace sparqlens::report
