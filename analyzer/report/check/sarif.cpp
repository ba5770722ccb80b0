#include <fmt/core.h>

#include <utility>

#include "analyzer/report/check/formats.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/json_writer.h"
#include "analyzer/text/printable.h"
#include "rules/support/rule.h"

namespace sparqlens::report {
namespace {

using rules::Diagnostic;

/// In a message, braces are placeholders and `[text](target)` is a link (SARIF 2.1.0, 3.11.5-6).
Json message(std::string_view text) {
  const bool may_link = text.find("](") != std::string_view::npos;
  std::string plain;
  for (const char c : text) {
    if (c == '{' || c == '}') plain += c;
    if (may_link && (c == '[' || c == ']' || c == '\\')) plain += '\\';
    plain += c;
  }
  return json_object("text", plain);
}

template <class Items, class Write>
std::vector<Json> each(const Items& items, Write write) {
  std::vector<Json> written;
  std::ranges::transform(items, std::back_inserter(written), write);
  return written;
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

Json descriptor(const rules::Rule* rule) {
  // GitHub refuses a description of more than 1,024 characters.
  constexpr std::size_t longest = 1000;
  const std::string_view paragraph = rule->explanation.substr(0, rule->explanation.find("\n\n"));
  const std::string full = clean_text(fmt::format("{} {}", rule->summary, paragraph), longest);
  return json_object("id", rule->name, "shortDescription", message(rule->summary),
                     "fullDescription", message(full), "help", message(rule->explanation),
                     "defaultConfiguration", json_object("level", name_of(rule->severity)));
}

class Results {
 public:
  explicit Results(const engine::Document& document)
      : lines_(document.lines()), artifact_(json_object("uri", uri_of(document.path()))) {}

  Json result(const Diagnostic& finding) const {
    const std::string help = finding.help.empty() ? "" : "\nhelp: " + finding.help;
    Json json = json_object("ruleId", finding.rule, "level", name_of(finding.severity), "message",
                            message(finding.message + help), "locations",
                            std::array{json_object("physicalLocation", location(finding.span))});
    if (!finding.related.empty()) {
      std::size_t id = 0;
      add_members(json, "relatedLocations",
                  each(finding.related, [&](const rules::Related& related) {
                    return json_object("id", ++id, "physicalLocation", location(related.span),
                                       "message", message(related.message));
                  }));
    }
    if (finding.fix) add_members(json, "fixes", std::array{fix(*finding.fix)});
    return json;
  }

 private:
  Json region(Span span) const {
    const Position start = lines_.position(span.begin), end = lines_.position(span.end);
    return json_object("startLine", start.line, "startColumn", start.column, "endLine", end.line,
                       "endColumn", end.column);
  }

  Json location(Span span) const {
    return json_object("artifactLocation", artifact_, "region", region(span));
  }

  Json fix(const rules::Fix& fix) const {
    const std::vector<Json> replacements = each(fix.edits, [&](const rules::Edit& edit) {
      return json_object("deletedRegion", region(edit.span), "insertedContent",
                         json_object("text", edit.replacement));
    });
    return json_object(
        "description", message(fix.title), "artifactChanges",
        std::array{json_object("artifactLocation", artifact_, "replacements", replacements)});
  }

  const LineIndex& lines_;
  Json artifact_;
};

class Sarif : public Format {
 public:
  explicit Sarif(std::string_view version) : version_(version) {}

  std::string opening() const override {
    std::string out;
    JsonWriter json(out);
    json.open('{');
    json.members("$schema",
                 "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                 "sarif-schema-2.1.0.json",
                 "version", "2.1.0");
    json.key("runs").open('[');
    json.open('{');
    json.key("tool").object("driver", json_object("name", "sparqlens", "version", version_, "rules",
                                                  each(rules::all_rules(), descriptor)));
    json.members("columnKind", "unicodeCodePoints", "newlineSequences",
                 std::array{"\r\n", "\n", "\r"});
    json.key("results").open('[');
    return out;
  }

  std::string entry(const engine::Document& document, const engine::DocumentQuery& query,
                    bool /*latin1*/) override {
    const Results results(document);
    std::string out;
    for (const Diagnostic& finding : query.examination.diagnostics) {
      if (std::exchange(has_result_, true)) out += ',';
      out += results.result(finding).text;
    }
    return out;
  }

  std::string closing(const Tally& tally) const override {
    const std::vector<Json> notifications = each(tally.troubles, [](const std::string& trouble) {
      return json_object("level", "error", "message", message(trouble));
    });
    std::string out = "]";
    JsonWriter(out, true).members(
        "invocations", std::array{json_object("executionSuccessful", tally.troubles.empty(),
                                              "toolExecutionNotifications", notifications)});
    return out + "}]}\n";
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
