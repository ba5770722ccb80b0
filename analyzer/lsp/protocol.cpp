#include "analyzer/lsp/protocol.h"

#include <algorithm>

namespace sparqlens::lsp {
namespace {

Json position_of(const LineIndex& lines, std::uint32_t offset) {
  const Position position = lines.position(offset);
  return json_object("line", position.line - 1, "character", position.utf16_column - 1);
}

int severity_number(rules::Severity severity) {
  return severity == rules::Severity::error ? 1 : severity == rules::Severity::warning ? 2 : 3;
}

[[noreturn]] void refuse_parameter(std::string_view name, std::string_view type) {
  throw Refusal{Refusal::Code::invalid_params,
                std::string("`").append(name).append("` must be a ").append(type)};
}

}  // namespace

Capabilities::Capabilities(const Received& given)
    : watches_files(given["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"].is_true()),
      takes_action_literals(
          !given["textDocument"]["codeAction"]["codeActionLiteralSupport"].is_null()),
      prepares_rename(given["textDocument"]["rename"]["prepareSupport"].is_true()) {
  // The client lists first what it likes best.
  const std::vector<Received> formats = given["textDocument"]["hover"]["contentFormat"].items();
  shows_markdown = formats.empty() || formats.front().string() == "markdown";
}

std::string_view required_string(const Received& object, std::string_view name) {
  const std::optional<std::string_view> text = object[name].string();
  if (!text) refuse_parameter(name, "string");
  return *text;
}

std::uint32_t offset_of(const LineIndex& lines, const Received& position) {
  const auto from_one = [&](std::string_view name) {
    const std::optional<std::int64_t> number = position[name].integer();
    if (!number) refuse_parameter(name, "number");
    return static_cast<std::uint32_t>(std::clamp<std::int64_t>(*number, 0, 4'000'000'000)) + 1;
  };
  const std::uint32_t line = from_one("line");
  return lines.offset_of_utf16(line, from_one("character"));
}

Json range_of(const LineIndex& lines, Span span) {
  return json_object("start", position_of(lines, span.begin), "end", position_of(lines, span.end));
}

Json text_edit_of(const LineIndex& lines, const rules::Edit& edit) {
  return json_object("range", range_of(lines, edit.span), "newText", edit.replacement);
}

Json workspace_edit_of(std::string_view uri, const LineIndex& lines,
                       std::span<const rules::Edit> edits) {
  std::vector<Json> changes;
  changes.reserve(edits.size());
  for (const rules::Edit& edit : edits) changes.push_back(text_edit_of(lines, edit));
  return json_object("changes", json_object(uri, changes));
}

Json diagnostic_of(std::string_view uri, const LineIndex& lines, const rules::Diagnostic& finding) {
  Json diagnostic =
      json_object("range", range_of(lines, finding.span), "severity",
                  severity_number(finding.severity), "source", "sparqlens", "message",
                  finding.help.empty() ? finding.message : finding.message + "\n" + finding.help);
  if (!finding.rule.empty()) add_members(diagnostic, "code", finding.rule);
  std::vector<Json> places;
  places.reserve(finding.related.size());
  for (const rules::Related& related : finding.related) {
    const Json location = json_object("uri", uri, "range", range_of(lines, related.span));
    places.push_back(json_object("location", location, "message", related.message));
  }
  if (!places.empty()) add_members(diagnostic, "relatedInformation", places);
  return diagnostic;
}

void apply_change(std::string& text, const Received& change) {
  const std::string_view replacement = required_string(change, "text");
  const Received range = change["range"];
  if (range.is_null()) {
    text = replacement;
    return;
  }
  const LineIndex lines(text);
  const std::uint32_t begin = offset_of(lines, range["start"]);
  const std::uint32_t end = std::max(begin, offset_of(lines, range["end"]));
  text.replace(begin, end - begin, replacement);
}

}  // namespace sparqlens::lsp
