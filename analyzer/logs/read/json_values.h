#pragma once

#include <simdjson.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "analyzer/logs/read/line_reader.h"

// What the reader of JSON logs and the opener of JSON envelopes share.
namespace sparqlens::logs {

using Element = simdjson::dom::element;

struct JsonText {
  std::uint64_t line = 0;
  std::string text;
};

/// Gives the text of the next value. It keeps its place, so each reading needs its own.
using Splitter = std::function<std::optional<JsonText>(LineReader&)>;
Splitter line_splitter();
/// For objects and strings in any layout. An array of any length is read one element at a time.
Splitter value_splitter();

/// Calls `visit` with the dotted path and the value of each field, and of each field of a field.
template <class Visit>
void for_each_field(Element element, const std::string& path, const Visit& visit) {
  simdjson::dom::object object;
  if (element.get(object) != simdjson::SUCCESS) return visit(path, element);
  for (const auto [key, value] : object) {
    for_each_field(value, (path.empty() ? path : path + '.') + std::string(key), visit);
  }
}

std::string_view last_key(std::string_view path);
std::optional<std::string_view> string_in(Element element);
std::string id_of(Element element);

/// A string as it is, unless it is URL-encoded, a request or a line of an access log.
std::optional<std::string> query_in_string(std::string_view text);
bool holds_query(std::string_view text);

/// A field of a text that is not quite JSON, such as one with a raw tab or half a character.
std::optional<std::string> salvage(std::string_view text, std::string_view key);

}  // namespace sparqlens::logs
