#include "analyzer/logs/read/json_values.h"

#include <algorithm>

#include "analyzer/logs/read/query_shape.h"
#include "analyzer/logs/read/request.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::logs {
namespace {

/// Cuts out objects and strings by their brackets and quotes.
class ValueSplitter : LineCursor {
 public:
  std::optional<JsonText> operator()(LineReader& lines) {
    while ((at_ = line_.find_first_of("{\"", at_)) == npos) {
      if (!advance(lines)) return std::nullopt;
    }
    JsonText value{.line = lines.number()};
    depth_ = 0;
    std::size_t start = at_;
    bool ended = scan();
    value.text = line_.substr(start, at_ - start);
    while (!ended && advance(lines)) {
      ended = scan();
      lines.extend(value.text, std::string_view(line_).substr(0, at_));
    }
    return value;
  }

 private:
  /// Goes to the end of the value, or else of the line.
  bool scan() {
    while ((at_ = line_.find_first_of("{}\"", at_)) != npos) {
      const char found = line_[at_++];
      if (found == '"') {
        at_ = std::min(find_unescaped(line_, "\"", at_), line_.size() - 1) + 1;
      } else {
        depth_ += found == '{' ? 1 : -1;
      }
      if (depth_ == 0) return true;
    }
    at_ = line_.size();
    return false;
  }

  std::ptrdiff_t depth_ = 0;
};

}  // namespace

Splitter line_splitter() {
  return [](LineReader& lines) -> std::optional<JsonText> {
    const std::optional<std::string_view> line = lines.next_nonblank();
    if (!line) return std::nullopt;
    return JsonText{lines.number(), std::string(*line)};
  };
}

Splitter value_splitter() { return ValueSplitter(); }

std::string_view last_key(std::string_view path) { return path.substr(path.rfind('.') + 1); }

std::optional<std::string_view> string_in(Element element) {
  std::string_view text;
  if (element.get(text) != simdjson::SUCCESS) return std::nullopt;
  return text;
}

std::string id_of(Element element) {
  Element id;
  if (element["id"].get(id) != simdjson::SUCCESS) return "";
  return id.is_number() ? simdjson::minify(id) : std::string(string_in(id).value_or(""));
}

std::optional<std::string> query_in_string(std::string_view text) {
  return is_access_line(text) ? query_in_request(text) : query_in_field(text);
}

bool holds_query(std::string_view text) {
  return starts_like_query(query_in_string(text).value_or(""));
}

std::optional<std::string> salvage(std::string_view text, std::string_view key) {
  const std::string quoted = '"' + std::string(key) + '"';
  const std::size_t at = text.find(quoted);
  if (at == npos) return std::nullopt;
  std::string_view rest = trimmed(text.substr(at + quoted.size()));
  if (!rest.starts_with(':')) return std::nullopt;
  rest = trimmed(rest.substr(1));
  const std::string_view number(rest.begin(), std::ranges::find_if_not(rest, is_digit));
  return number.empty() ? quoted_string(rest) : std::string(number);
}

}  // namespace sparqlens::logs
