#include <fmt/core.h>

#include <utility>

#include "analyzer/report/formats.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/json_text.h"
#include "analyzer/text/printable.h"
#include "rules/support/rule.h"

namespace sparqlens::report {
namespace {

using rules::Diagnostic;

std::string json_string(std::string_view text) {
  std::string out;
  append_json_string(out, text);
  return out;
}

/// In a message, braces are placeholders and `[text](target)` is a link (SARIF 2.1.0, 3.11.5-6).
std::string message(std::string_view text) {
  const bool may_link = text.find("](") != std::string_view::npos;
  std::string plain;
  for (const char c : text) {
    if (c == '{' || c == '}') plain += c;
    if (may_link && (c == '[' || c == ']' || c == '\\')) plain += '\\';
    plain += c;
  }
  return fmt::format(R"({{"text":{}}})", json_string(plain));
}

template <class Items, class Write>
std::string array(const Items& items, Write write) {
  std::string out = "[";
  for (const auto& item : items) out += (out.size() > 1 ? "," : "") + write(item);
  return out + "]";
}

std::string uri_of(std::string_view path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const auto byte = static_cast<unsigned char>(c);
    const bool is_plain = is_alphanumeric(c) || contains("/-._~", c);
    uri += is_plain ? std::string(1, c) : fmt::format("%{:02X}", byte);
  }
  return uri;
}

std::string descriptor(const rules::Rule* rule) {
  // GitHub refuses a description of more than 1,024 characters.
  constexpr std::size_t longest = 1000;
  const std::string_view paragraph = rule->explanation.substr(0, rule->explanation.find("\n\n"));
  const std::string full = clean_text(fmt::format("{} {}", rule->summary, paragraph), longest);
  return fmt::format(
      R"({{"id":"{}","shortDescription":{},"fullDescription":{},"help":{},"defaultConfiguration":{{"level":"{}"}}}})",
      rule->name, message(rule->summary), message(full), message(rule->explanation),
      name_of(rule->severity));
}

class Results {
 public:
  explicit Results(const project::Document& document)
      : lines_(document.lines()),
        artifact_(fmt::format(R"("artifactLocation":{{"uri":"{}"}})", uri_of(document.path()))) {}

  std::string result(const Diagnostic& finding) const {
    const std::string help = finding.help.empty() ? "" : "\nhelp: " + finding.help;
    std::string out = fmt::format(
        R"({{"ruleId":"{}","level":"{}","message":{},"locations":[{{{}}}])", finding.rule,
        name_of(finding.severity), message(finding.message + help), location(finding.span));
    if (!finding.related.empty()) {
      std::size_t id = 0;
      out += R"(,"relatedLocations":)" + array(finding.related, [&](const rules::Related& related) {
               return fmt::format(R"({{"id":{},{},"message":{}}})", ++id, location(related.span),
                                  message(related.message));
             });
    }
    if (finding.fix) out += fmt::format(R"(,"fixes":[{}])", fix(*finding.fix));
    return out + "}";
  }

 private:
  std::string region(Span span) const {
    const Position start = lines_.position(span.begin);
    const Position end = lines_.position(span.end);
    return fmt::format(R"({{"startLine":{},"startColumn":{},"endLine":{},"endColumn":{}}})",
                       start.line, start.column, end.line, end.column);
  }

  std::string location(Span span) const {
    return fmt::format(R"("physicalLocation":{{{},"region":{}}})", artifact_, region(span));
  }

  std::string fix(const rules::Fix& fix) const {
    const std::string replacements = array(fix.edits, [&](const rules::Edit& edit) {
      return fmt::format(R"({{"deletedRegion":{},"insertedContent":{{"text":{}}}}})",
                         region(edit.span), json_string(edit.replacement));
    });
    return fmt::format(R"({{"description":{},"artifactChanges":[{{{},"replacements":{}}}]}})",
                       message(fix.title), artifact_, replacements);
  }

  const LineIndex& lines_;
  std::string artifact_;
};

class Sarif : public Format {
 public:
  explicit Sarif(std::string_view version) : version_(version) {}

  std::string opening() const override {
    return fmt::format(
        R"({{"$schema":"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",)"
        R"("version":"2.1.0","runs":[{{"tool":{{"driver":{{"name":"sparqlens","version":{},"rules":{}}}}},)"
        R"("columnKind":"unicodeCodePoints","newlineSequences":["\r\n","\n","\r"],"results":[)",
        json_string(version_), array(rules::all_rules(), descriptor));
  }

  std::string entry(const project::Document& document, bool /*latin1*/) override {
    const Results results(document);
    std::string out;
    for (const project::DocumentQuery& query : document.queries()) {
      for (const Diagnostic& finding : query.findings()) {
        if (std::exchange(has_result_, true)) out += ',';
        out += results.result(finding);
      }
    }
    return out;
  }

  std::string closing(const Tally& tally) const override {
    const std::string notifications = array(tally.troubles, [](const std::string& trouble) {
      return fmt::format(R"({{"level":"error","message":{}}})", message(trouble));
    });
    return fmt::format(
        R"(],"invocations":[{{"executionSuccessful":{},"toolExecutionNotifications":{}}}]}}]}})"
        "\n",
        tally.troubles.empty(), notifications);
  }

 private:
  std::string version_;
  bool has_result_ = false;
};

}  // namespace

std::unique_ptr<Format> sarif_format(std::string_view version) {
  return std::make_unique<Sarif>(version);
}

}  // namespace sparqlens::report
