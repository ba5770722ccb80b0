#include "analyzer/report/formats.h"

#include <fmt/core.h>

#include "analyzer/report/excerpt.h"
#include "analyzer/report/json.h"
#include "analyzer/report/wording.h"
#include "analyzer/text/printable.h"
#include "analyzer/text/words.h"

namespace sparqlens::report {
namespace {

using rules::Diagnostic;
using rules::Severity;

/// A path at the start of a line, where `::` would begin a command to a CI runner.
std::string leading_path(std::string_view path) {
  const std::size_t first = path.find_first_not_of(" \t");
  const bool is_command = first != std::string_view::npos && path.substr(first).starts_with("::");
  return (is_command ? "./" : "") + printable(path);
}

class Text : public Format {
 public:
  explicit Text(Style style) : style_(style) {}

  std::string entry(const project::Document& document, bool /*latin1*/) const override {
    std::string out;
    for (const project::DocumentQuery& query : document.queries()) {
      out += style_.paint(Tone::strong, leading_path(document.id_of(query))) + "\n";
      out += verdicts(query.examination) + "\n";
      for (const Diagnostic& finding : query.findings()) {
        out += render(finding, document.path(), document.lines(), style_) + "\n";
      }
    }
    return out;
  }

  std::string closing(const Tally& tally) const override {
    std::string out = fmt::format("Checked {} in {}", counted(tally.queries, "query", "queries"),
                                  counted(tally.files, "file", "files"));
    for (const Severity severity : {Severity::error, Severity::warning, Severity::note}) {
      const std::size_t count = tally.findings[static_cast<std::size_t>(severity)];
      const std::string name(name_of(severity));
      out += severity == Severity::error ? ": " : ", ";
      out += style_.paint(count > 0 ? tone_of(severity) : Tone::plain,
                          counted(count, name, name + "s"));
    }
    if (!tally.troubles.empty()) {
      out +=
          fmt::format("; {} could not be read", counted(tally.troubles.size(), "input", "inputs"));
    }
    return out + ".\n";
  }

 private:
  std::string verdicts(const project::Examination& examination) const {
    switch (examination.status) {
      case project::Status::ok:
        return at_a_glance(examination.query(), examination.analysis(), style_);
      case project::Status::update:
        return examination.parsed.queries.empty()
                   ? "  Nothing to check: it holds no query, and no update with a pattern.\n"
                   : "  An update: its patterns are linted, and it has no verdicts.\n";
      case project::Status::syntax_error: return "  No verdicts: it is not valid SPARQL.\n";
      case project::Status::over_limit:
        return "  No verdicts: it is past the limits of size or nesting.\n";
      case project::Status::internal_error: break;
    }
    return "  No verdicts: the analysis failed.\n";
  }

  Style style_;
};

class Concise : public Format {
 public:
  explicit Concise(Style style) : style_(style) {}

  std::string entry(const project::Document& document, bool /*latin1*/) const override {
    std::string out;
    for (const project::DocumentQuery& query : document.queries()) {
      for (const Diagnostic& finding : query.findings()) {
        const Position place = document.lines().position(finding.span.begin);
        out += fmt::format("{}:{}:{}: {}: {} [{}]\n", leading_path(document.path()), place.line,
                           place.column,
                           style_.paint(tone_of(finding.severity), name_of(finding.severity)),
                           printable(finding.message), finding.rule);
      }
    }
    return out;
  }

 private:
  Style style_;
};

class Json : public Format {
 public:
  Json(bool one_a_line, bool witnesses) : one_a_line_(one_a_line), options_{witnesses} {}

  std::string opening() const override {
    return std::string(one_a_line_ ? "" : json_document_start);
  }

  std::string entry(const project::Document& document, bool latin1) const override {
    std::string out;
    for (const project::DocumentQuery& query : document.queries()) {
      if (!out.empty()) out += separator();
      append_json_head(out,
                       {document.id_of(query), document.path(), document.line_of(query), latin1});
      const Host host{&document.lines(), [&](Span span) { return query.in_file(span); }};
      append_json_body(out, document.text_of(query), query.examination, options_, &host);
      if (one_a_line_) out += '\n';
    }
    return out;
  }

  std::string_view separator() const override { return one_a_line_ ? "" : ","; }

  std::string closing(const Tally& /*tally*/) const override {
    return std::string(one_a_line_ ? "" : json_document_end);
  }

 private:
  bool one_a_line_;
  JsonOptions options_;
};

/// GitHub Actions' workflow commands.
class GitHub : public Format {
 public:
  std::string entry(const project::Document& document, bool /*latin1*/) const override {
    std::string out;
    for (const project::DocumentQuery& query : document.queries()) {
      for (const Diagnostic& finding : query.findings()) out += command(document, finding);
    }
    return out;
  }

  std::string closing(const Tally& tally) const override {
    std::string out;
    for (const std::string& trouble : tally.troubles) {
      out += fmt::format("::error title=sparqlens::{}\n", escaped(trouble, "%\r\n"));
    }
    return out;
  }

 private:
  static std::string escaped(std::string_view text, std::string_view reserved) {
    std::string out;
    for (const char c : text) {
      const bool is_reserved = reserved.find(c) != std::string_view::npos;
      out += is_reserved ? fmt::format("%{:02X}", static_cast<int>(c)) : std::string(1, c);
    }
    return printable(out);
  }

  static std::string command(const project::Document& document, const Diagnostic& finding) {
    const Position start = document.lines().position(finding.span.begin);
    const Position end = document.lines().position(finding.span.end);
    // An annotation of several lines may have no columns.
    const std::string columns =
        start.line == end.line ? fmt::format(",col={},endColumn={}", start.column, end.column) : "";
    const std::string help = finding.help.empty() ? "" : "\nhelp: " + finding.help;
    return fmt::format("::{} file={},line={},endLine={}{},title=sparqlens ({})::{}\n",
                       finding.severity == Severity::note ? "notice" : name_of(finding.severity),
                       escaped(document.path(), "%\r\n:,"), start.line, end.line, columns,
                       finding.rule, escaped(finding.message + help, "%\r\n"));
  }
};

}  // namespace

std::unique_ptr<Format> text_format(Style style) { return std::make_unique<Text>(style); }

std::unique_ptr<Format> concise_format(Style style) { return std::make_unique<Concise>(style); }

std::unique_ptr<Format> json_format(bool one_a_line, bool witnesses) {
  return std::make_unique<Json>(one_a_line, witnesses);
}

std::unique_ptr<Format> github_format() { return std::make_unique<GitHub>(); }

}  // namespace sparqlens::report
