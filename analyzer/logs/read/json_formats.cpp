#include <fmt/core.h>
#include <simdjson.h>

#include <algorithm>
#include <deque>
#include <memory>
#include <utility>

#include "analyzer/logs/read/columns.h"
#include "analyzer/logs/read/query_shape.h"
#include "analyzer/logs/read/reader.h"
#include "analyzer/logs/read/request.h"
#include "analyzer/text/encoding.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::logs {
namespace {

using Element = simdjson::dom::element;

constexpr std::size_t sampled_values = 100;
constexpr std::size_t most_sampled_fields = 1000;

/// The text of one JSON value.
struct Value {
  std::uint64_t line = 0;
  std::string text;
};

using Splitter = std::function<std::optional<Value>(LineReader&)>;

std::optional<Value> next_line(LineReader& lines) {
  const std::optional<std::string_view> line = lines.next_nonblank();
  if (!line) return std::nullopt;
  return Value{lines.number(), std::string(*line)};
}

/// Cuts out objects and strings by their brackets and quotes, so that an array of any length is
/// read one element at a time.
class ValueSplitter : LineCursor {
 public:
  std::optional<Value> operator()(LineReader& lines) {
    while ((at_ = line_.find_first_of("{\"", at_)) == npos) {
      if (!advance(lines)) return std::nullopt;
    }
    Value value{.line = lines.number()};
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

/// Calls `visit` with the dotted path and the value of each field, and of each field of a field.
template <class Visit>
void for_each_field(Element element, const std::string& path, const Visit& visit) {
  simdjson::dom::object object;
  if (element.get(object) != simdjson::SUCCESS) return visit(path, element);
  for (const auto [key, value] : object) {
    for_each_field(value, (path.empty() ? path : path + '.') + std::string(key), visit);
  }
}

/// Calls `visit` with each item of each array among those fields.
template <class Visit>
void for_each_item(Element element, const Visit& visit) {
  for_each_field(element, "", [&](const std::string& path, Element value) {
    simdjson::dom::array items;
    if (value.get(items) != simdjson::SUCCESS || is_referer_name(path)) return;
    for (const Element item : items) visit(item);
  });
}

std::string last_key(std::string_view path) {
  return std::string(path.substr(path.rfind('.') + 1));
}

std::optional<std::string_view> string_in(Element element) {
  std::string_view text;
  if (element.get(text) != simdjson::SUCCESS) return std::nullopt;
  return text;
}

/// A log shipper wraps whole lines of an access log.
bool is_access_line(std::string_view text) {
  return contains(text, " HTTP/1.") && !starts_like_query(text);
}

std::optional<std::string> query_in_string(std::string_view text) {
  return is_access_line(text) ? query_in_request(text) : query_in_field(text);
}

bool holds_query(Element element) {
  const std::optional<std::string_view> text = string_in(element);
  return text && starts_like_query(query_in_string(*text).value_or(""));
}

std::optional<std::string_view> string_at(Element element, std::string_view path) {
  if (path.empty()) return string_in(element);
  Element field;
  if (element[path].get(field) == simdjson::SUCCESS) return string_in(field);
  const std::size_t dot = path.find('.');
  if (dot == npos || element[path.substr(0, dot)].get(field) != simdjson::SUCCESS) {
    return std::nullopt;
  }
  return string_at(field, path.substr(dot + 1));
}

std::string id_of(Element element) {
  Element id;
  if (element["id"].get(id) != simdjson::SUCCESS) return "";
  return id.is_number() ? simdjson::minify(id) : std::string(string_in(id).value_or(""));
}

/// A string field of a text that is not quite JSON, such as one with a raw tab or half a character.
std::optional<std::string> salvage(std::string_view text, std::string_view path) {
  const std::string key = '"' + last_key(path) + '"';
  const std::size_t at = text.find(key);
  if (at == npos) return std::nullopt;
  const std::string_view rest = trimmed(text.substr(at + key.size()));
  return rest.starts_with(':') ? quoted_string(trimmed(rest.substr(1))) : std::nullopt;
}

class JsonReader {
 public:
  JsonReader(const Splitter& splitter, std::string_view sample, const std::string& column)
      : splitter_(splitter), is_users_choice_(!column.empty()) {
    const std::vector<Column> fields = sampled_fields(Splitter(splitter), sample);
    if (!is_users_choice_) {
      const std::optional<std::size_t> chosen = choose_column(fields);
      field_ = chosen ? fields[*chosen] : Column{"query"};
    } else if (auto named = std::ranges::find(fields, column, &Column::name);
               named != fields.end()) {
      field_ = *named;
    } else if (contains(sample, last_key(column) + '"')) {
      field_.name = column;
    } else {
      throw ReadError(fmt::format("it has no field '{}', only {}", column, list_names(fields)));
    }
  }

  std::optional<Record> next(LineReader& lines) {
    if (pending_.empty()) {
      std::optional<Value> value = splitter_(lines);
      if (!value) return std::nullopt;
      read(*value);
    }
    Record record = std::move(pending_.front());
    pending_.pop_front();
    return record;
  }

 private:
  /// A splitter keeps its place, so this takes one of its own.
  std::vector<Column> sampled_fields(const Splitter& splitter, std::string_view sample) {
    std::vector<Column> fields;
    LineReader lines(memory_bytes(sample));
    for (std::size_t count = 0; count < sampled_values; ++count) {
      std::optional<Value> value = splitter(lines);
      if (!value) break;
      repair_latin1(value->text);
      Element root;
      if (parser_.parse(value->text).get(root) == simdjson::SUCCESS) tally(root, fields);
    }
    return fields;
  }

  static void tally(Element record, std::vector<Column>& fields) {
    bool has_query = false;
    for_each_field(record, "", [&](const std::string& path, Element value) {
      const std::optional<std::string_view> text = string_in(value);
      if (!text || fields.size() == most_sampled_fields) return;
      auto field = std::ranges::find(fields, path, &Column::name);
      if (field == fields.end()) field = fields.insert(field, Column{path});
      ++(is_request(*text) || is_access_line(*text) ? field->requests : field->others);
      if (!holds_query(value)) return;
      ++field->queries;
      has_query = true;
    });
    if (!has_query) for_each_item(record, [&](Element item) { tally(item, fields); });
  }

  void read(Value& value) {
    Record blank{.line = value.line, .latin1 = repair_latin1(value.text)};
    Element root;
    if (parser_.parse(value.text).get(root) == simdjson::SUCCESS) {
      if (collect(root, blank)) return;
    } else if (std::optional<std::string> query = salvage(value.text, field_.name)) {
      blank.query = std::move(query);
      blank.id = salvage(value.text, "id").value_or("");
    } else {
      blank.problem = "this record is not valid JSON; it is counted as holding no query";
    }
    pending_.push_back(std::move(blank));
  }

  /// The element's own query, or else those in its arrays, as in `{"queries": [...]}`.
  bool collect(Element element, const Record& blank) {
    if (std::optional<std::string> query = query_of(element)) {
      Record& record = pending_.emplace_back(blank);
      record.id = id_of(element);
      record.query = std::move(query);
      return true;
    }
    bool found = false;
    for_each_item(element, [&](Element item) { found = collect(item, blank) || found; });
    return found;
  }

  std::optional<std::string> query_of(Element record) const {
    std::optional<std::string_view> text = string_at(record, field_.name);
    if (!text && !is_users_choice_) text = any_query_field(record);
    if (!text && !is_users_choice_) text = string_at(record, "query");
    if (!text) return std::nullopt;
    std::optional<std::string> query = query_in_string(*text);
    if (!query && !field_.holds_requests()) query = *text;
    return query;
  }

  static std::optional<std::string_view> any_query_field(Element record) {
    std::optional<std::string_view> found;
    for_each_field(record, "", [&](const std::string& path, Element value) {
      if (!found && holds_query(value) && !is_referer_name(path)) found = string_in(value);
    });
    return found;
  }

  Splitter splitter_;
  Column field_;
  bool is_users_choice_;
  simdjson::dom::parser parser_;
  std::deque<Record> pending_;
};

Reader reader_of(const Splitter& splitter, std::string_view sample, const std::string& column) {
  return [reader = std::make_shared<JsonReader>(splitter, sample, column)](LineReader& lines) {
    return reader->next(lines);
  };
}

}  // namespace

Reader json_lines_reader(std::string_view sample, const std::string& column) {
  return reader_of(next_line, sample, column);
}

Reader json_reader(std::string_view sample, const std::string& column) {
  return reader_of(ValueSplitter(), sample, column);
}

}  // namespace sparqlens::logs
