#include "analyzer/report/check/formats.h"

#include <fmt/core.h>

#include <utility>

#include "analyzer/report/excerpt.h"
#include "analyzer/report/json.h"
#include "analyzer/text/printable.h"

namespace sparqlens::report {
namespace {

using rules::Diagnostic;
using rules::Severity;

class Concise : public Format {
 public:
  explicit Concise(Style style) : style_(style) {}

  std::string entry(const engine::Document& document, const engine::DocumentQuery& query,
                    bool /*latin1*/) override {
    std::string out;
    for (const Diagnostic& finding : query.examination.diagnostics) {
      out += one_line(finding, document.path(), document.lines(), style_);
    }
    return out;
  }

 private:
  Style style_;
};

class JsonReports : public Format {
 public:
  JsonReports(bool one_a_line, bool witnesses) : one_a_line_(one_a_line), options_{witnesses} {}

  std::string opening() const override {
    std::string out;
    if (one_a_line_) return out;
    JsonWriter json(out);
    json.open('{');
    json.members("schema", schema_version);
    json.key("queries").open('[');
    return out;
  }

  std::string entry(const engine::Document& document, const engine::DocumentQuery& query,
                    bool latin1) override {
    std::string out;
    if (std::exchange(has_entry_, true) && !one_a_line_) out += ',';
    append_json_head(out,
                     {document.id_of(query), document.path(), document.line_of(query), latin1});

    append_json_body(out, query.content.text(), query.examination, options_, &document.lines());
    if (one_a_line_) out += '\n';
    return out;
  }

  std::string closing(const Tally& /*tally*/) const override { return one_a_line_ ? "" : "]}\n"; }

 private:
  bool one_a_line_;
  JsonOptions options_;
  bool has_entry_ = false;
};

/// GitHub Actions' workflow commands.
class GitHub : public Format {
 public:
  std::string entry(const engine::Document& document, const engine::DocumentQuery& query,
                    bool /*latin1*/) override {
    std::string out;
    for (const Diagnostic& finding : query.examination.diagnostics)
      out += command(document, finding);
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

  static std::string command(const engine::Document& document, const Diagnostic& finding) {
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

std::unique_ptr<Format> concise_format(Style style) { return std::make_unique<Concise>(style); }

std::unique_ptr<Format> json_format(bool one_a_line, bool witnesses) {
  return std::make_unique<JsonReports>(one_a_line, witnesses);
}

std::unique_ptr<Format> github_format() { return std::make_unique<GitHub>(); }

}  // namespace sparqlens::report
