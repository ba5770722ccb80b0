// Docker's json-file, the journal, Loki, Grafana and log shippers hold each line in a JSON string.
#include <algorithm>
#include <functional>
#include <memory>
#include <utility>

#include "analyzer/logs/read/envelopes/envelope.h"
#include "analyzer/logs/read/formats/columns.h"
#include "analyzer/logs/read/json_values.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/encoding.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::logs {
namespace {

using simdjson::SUCCESS;
using Array = simdjson::dom::array;

/// Docker cuts longer lines into pieces of this size.
constexpr std::size_t docker_piece_bytes = std::size_t{16} << 10U;

std::string_view without_line_end(std::string_view text) {
  if (text.ends_with('\n')) text.remove_suffix(1);
  if (text.ends_with('\r')) text.remove_suffix(1);
  return text;
}

/// Unlike a time, an id or a label.
bool could_be_line(std::string_view text) { return text.find_first_of(" {}%") != npos; }

/// Empty unless it is a number, or a string of digits.
std::string digits_in(Element element) {
  if (element.is_number()) return simdjson::minify(element);
  const std::string_view text = string_in(element).value_or("");
  return std::string(std::ranges::all_of(text, is_digit) ? text : "");
}

std::size_t hash_of(Element element, std::initializer_list<std::string_view> keys) {
  std::string text;
  for (const std::string_view key : keys) {
    if (Element field; element[key].get(field) == SUCCESS) text += simdjson::minify(field);
  }
  return std::hash<std::string>()(text);
}

std::string time_of(Element element) {
  for (const std::string_view key : {"timestamp", "time", "@timestamp", "__REALTIME_TIMESTAMP"}) {
    Element field;
    if (element[key].get(field) != SUCCESS) continue;
    return field.is_number() ? digits_in(field) : std::string(string_in(field).value_or(""));
  }
  return "";
}

/// `"values": [[`, which no list of queries has.
bool has_value_table(std::string_view text) {
  constexpr std::string_view key = "\"values\"";
  const auto then = [](std::string_view& rest, char mark) {
    rest = trimmed(rest.substr(0, 1024));
    if (!rest.starts_with(mark)) return false;
    rest.remove_prefix(1);
    return true;
  };
  if (!long_text_contains(text, "\"frames\"") && !long_text_contains(text, "\"stream\"") &&
      !long_text_contains(text, "\"schema\"")) {
    return false;
  }
  for (std::size_t at = text.find(key); at != npos; at = text.find(key, at + 1)) {
    std::string_view rest = text.substr(at + key.size());
    if (then(rest, ':') && then(rest, '[') && then(rest, '[')) return true;
  }
  return false;
}

/// Gathers the lines in one JSON value, at any depth.
class Gatherer {
 public:
  Gatherer(std::vector<Entry>& entries, Origin origin)
      : entries_(entries), origin_(std::move(origin)) {}

  void gather(Element element) {
    if (add_line(element) || add_table(element)) return;
    if (Array items; element.get(items) == SUCCESS) {
      for (const Element item : items) gather(item);
    } else if (simdjson::dom::object fields; element.get(fields) == SUCCESS) {
      for (const auto field : fields) gather(field.value);
    }
  }

 private:
  Entry& add(std::string_view text, std::string time, std::size_t stream) {
    entries_.push_back({std::string(without_line_end(text)), origin_, std::move(time)});
    entries_.back().origin.stream = stream;
    return entries_.back();
  }

  bool add_line(Element element) {
    for (const std::string_view key : message_names) {
      std::string_view text;
      if (element[key].get(text) != SUCCESS) continue;
      Entry& entry =
          add(text, time_of(element), hash_of(element, {"stream", "container_name", "_PID"}));
      entry.origin.id = id_of(element);
      entry.is_partial = key == "log" && text.size() >= docker_piece_bytes &&
                         !text.ends_with('\n') && text.size() < docker_piece_bytes + 8;
      return true;
    }
    return false;
  }

  /// Loki has a row for each line; a frame of Grafana's has a column for each field.
  bool add_table(Element element) {
    Array table;
    if (Array fields; element["schema"]["fields"].get(fields) == SUCCESS &&
                      element["data"]["values"].get(table) == SUCCESS) {
      return add_columns(table, line_column(fields));
    }
    if (element["values"].get(table) != SUCCESS) return false;
    const auto is_row = [](Element row) {
      Element time;
      return row.at(0).get(time) == SUCCESS && !digits_in(time).empty() && row.at(1).is_string();
    };
    for (const Element row : table) {
      if (!is_row(row)) return add_columns(table, std::nullopt);
    }
    const std::size_t stream = hash_of(element, {"stream"});
    for (const Element row : table) {
      add(row.at(1).get_string().value_unsafe(), digits_in(row.at(0).value_unsafe()), stream);
    }
    return true;
  }

  static std::optional<std::size_t> line_column(Array fields) {
    std::size_t at = 0;
    for (const Element field : fields) {
      std::string_view name;
      if (field["name"].get(name) == SUCCESS &&
          (is_message_name(lowered(name)) || name == "body")) {
        return at;
      }
      ++at;
    }
    return std::nullopt;
  }

  /// Unless one is named, the lines are in the column that has most text with spaces.
  bool add_columns(Array table, std::optional<std::size_t> named) {
    std::vector<Element> lines, times, labels;
    std::ptrdiff_t most_spaced = 0;
    std::size_t count = 0;
    for (const Element each : table) {
      const bool is_named = count++ == named;
      Array array;
      if (each.get(array) != SUCCESS || array.size() == 0) continue;
      std::vector<Element> column;
      for (const Element cell : array) column.push_back(cell);
      const std::ptrdiff_t spaced = std::ranges::count_if(
          column, [](Element cell) { return could_be_line(string_in(cell).value_or("")); });
      if (named ? is_named : spaced > most_spaced) {
        most_spaced = spaced;
        lines = std::move(column);
      } else if (column.front().is_object() && labels.empty()) {
        labels = std::move(column);
      } else if (!digits_in(column.front()).empty()) {
        times = std::move(column);
      }
    }
    for (std::size_t i = 0; i < lines.size(); ++i) {
      add(string_in(lines[i]).value_or(""), i < times.size() ? digits_in(times[i]) : "",
          i < labels.size() ? hash_of(labels[i], {"container", "pod", "filename", "stream"}) : 0);
    }
    return !lines.empty();
  }

  std::vector<Entry>& entries_;
  Origin origin_;
};

class JsonOpener {
 public:
  explicit JsonOpener(Splitter splitter) : splitter_(std::move(splitter)) {}

  bool operator()(LineReader& lines, std::vector<Entry>& entries) const {
    std::optional<JsonText> value = splitter_(lines);
    if (!value) return false;
    Origin origin{.line = value->line, .latin1 = repair_latin1(value->text)};
    const std::size_t before = entries.size();
    Element root;
    if (parser_->parse(value->text).get(root) != SUCCESS) {
      origin.is_damaged = true;
      for (std::string& line : salvaged_lines(value->text))
        entries.push_back({std::move(line), origin});
      return true;
    }
    Gatherer(entries, origin).gather(root);
    // It still counts as a record, and a comment does no harm inside a query.
    if (entries.size() == before) entries.push_back({"#", origin});
    return true;
  }

 private:
  /// Of a damaged export, every string that could be a line.
  static std::vector<std::string> salvaged_lines(std::string_view text) {
    std::vector<std::string> lines;
    for (const std::string_view key : message_names) {
      const std::optional<std::string> line = salvage(text, key);
      if (line && !has_value_table(text)) return {std::string(without_line_end(*line))};
    }
    for (std::size_t open = text.find('"'); open != npos;) {
      const std::size_t close = std::min(find_unescaped(text, "\"", open + 1), text.size());
      const std::string_view string = text.substr(open + 1, close - open - 1);
      if (could_be_line(string)) lines.emplace_back(without_line_end(unescaped(string)));
      open = text.find('"', close + 1);
    }
    if (lines.empty()) lines.emplace_back("#");
    return lines;
  }

  Splitter splitter_;
  std::shared_ptr<simdjson::dom::parser> parser_ = std::make_shared<simdjson::dom::parser>();
};

bool has_query_of_its_own(Element element) {
  bool found = false;
  for_each_field(element, "", [&](const std::string& path, Element value) {
    if (found || is_message_name(last_key(path)) || is_referer_name(path)) return;
    if (Array items; value.get(items) == SUCCESS) {
      for (const Element item : items) found = found || has_query_of_its_own(item);
    }
    const std::optional<std::string_view> text = string_in(value);
    found = found || (text && (is_query_name(last_key(path)) || holds_query(*text)));
  });
  return found;
}

/// Records that have a field for the query, or messages that are whole, are for the JSON reader.
bool json_wraps_lines(std::string_view sample, const Splitter& splitter) {
  simdjson::dom::parser parser;
  LineReader lines(memory_bytes(sample));
  bool wraps = false;
  while (std::optional<JsonText> value = splitter(lines)) {
    repair_latin1(value->text);
    Element root;
    if (parser.parse(value->text).get(root) != SUCCESS) continue;
    if (has_query_of_its_own(root)) return false;
    if (wraps) continue;
    std::vector<Entry> entries;
    Gatherer(entries, {}).gather(root);
    wraps = (root["log"].is_string() && root["stream"].is_string()) ||
            std::ranges::any_of(entries, is_log_line, &Entry::text);
  }
  return wraps;
}

}  // namespace

Opener json_opener(std::string_view sample, bool is_one_a_line) {
  if (has_value_table(sample)) return JsonOpener(value_splitter());
  const auto splitter = is_one_a_line ? line_splitter : value_splitter;
  if (!json_wraps_lines(sample, splitter())) return {};
  return JsonOpener(splitter());
}

}  // namespace sparqlens::logs
