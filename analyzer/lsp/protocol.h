#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "analyzer/lsp/received.h"
#include "analyzer/text/line_index.h"
#include "rules/support/diagnostic.h"

// The types of the Language Server Protocol, to and from ours.
namespace sparqlens::lsp {

/// Thrown to answer a message with an error.
struct Refusal {
  enum class Code : std::int16_t {
    parse_error = -32700,
    invalid_request = -32600,
    method_not_found = -32601,
    invalid_params = -32602,
    internal_error = -32603,
    not_initialized = -32002,
  };

  Code code;
  std::string message;
};

/// What the client has said that it can do.
struct Capabilities {
  Capabilities() = default;
  explicit Capabilities(const Received& given);

  bool watches_files = false;
  bool shows_markdown = true;
  /// Otherwise a code action must be a command.
  bool takes_action_literals = false;
  bool prepares_rename = false;
};

/// These two throw a Refusal if the parameter is missing or of another type.
std::string_view required_string(const Received& object, std::string_view name);
std::uint32_t offset_of(const LineIndex& lines, const Received& position);

Json range_of(const LineIndex& lines, Span span);
Json text_edit_of(const LineIndex& lines, const rules::Edit& edit);
Json workspace_edit_of(std::string_view uri, const LineIndex& lines,
                       std::span<const rules::Edit> edits);
Json diagnostic_of(std::string_view uri, const LineIndex& lines, const rules::Diagnostic& finding);

/// Applies a change that the client reports. One without a range replaces all.
void apply_change(std::string& text, const Received& change);

}  // namespace sparqlens::lsp
