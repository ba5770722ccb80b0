#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <memory>
#include <utility>

#include "analyzer/logs/read/formats/columns.h"
#include "analyzer/logs/read/json_values.h"
#include "analyzer/logs/read/query_shape.h"
#include "analyzer/logs/read/reader.h"
#include "analyzer/logs/read/request.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/encoding.h"

namespace sparqlens::logs {
namespace {

constexpr std::size_t sampled_values = 100;
constexpr std::size_t most_sampled_fields = 1000;

/// Calls `visit` with the path and the items of each array among an element's fields.
template <class Visit>
void for_each_array(Element element, const Visit& visit) {
  for_each_field(element, "", [&](const std::string& path, Element value) {
    simdjson::dom::array items;
    if (value.get(items) == simdjson::SUCCESS && !is_referer_name(path)) visit(path, items);
  });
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

/// What is surely meant as a query. A message may quote one.
std::optional<std::string> sure_query(std::string_view path, std::string_view text) {
  std::optional<std::string> query = query_in_string(text);
  if (query && starts_like_query(*query)) return query;
  return is_message_name(last_key(path)) ? query_in_message(text) : std::nullopt;
}

bool is_list_of_queries(std::string_view path, simdjson::dom::array items) {
  std::ptrdiff_t lead = 0;
  for (const Element item : items) {
    if (const auto text = string_in(item))
      lead += holds_query(*text) && !is_access_line(*text) ? 1 : -1;
  }
  return lead >= 0 || is_query_name(last_key(path));
}

class JsonReader {
 public:
  JsonReader(Splitter (*splitter)(), std::string_view sample, const std::string& column)
      : splitter_(splitter()), is_users_choice_(!column.empty()) {
    const std::vector<TableColumn> fields = sampled_fields(splitter(), sample);
    if (!is_users_choice_) {
      for (const std::size_t chosen : choose_columns(fields)) fields_.push_back(fields[chosen]);
      if (fields_.empty()) fields_.push_back({"query"});
    } else if (auto named = std::ranges::find(fields, column, &TableColumn::name);
               named != fields.end()) {
      fields_.push_back(*named);
    } else if (contains(sample, std::string(last_key(column)) + '"')) {
      fields_.push_back({column});
    } else {
      throw ReadError(fmt::format("it has no field '{}', only {}", column, list_names(fields)));
    }
  }

  std::optional<Record> next(LineReader& lines) {
    if (pending_.empty()) {
      std::optional<JsonText> value = splitter_(lines);
      if (!value) return std::nullopt;
      read(*value);
    }
    Record record = std::move(pending_.front());
    pending_.pop_front();
    return record;
  }

 private:
  std::vector<TableColumn> sampled_fields(const Splitter& splitter, std::string_view sample) {
    std::vector<TableColumn> fields;
    LineReader lines(memory_bytes(sample));
    std::size_t records = 0;
    for (std::size_t count = 0; count < sampled_values; ++count) {
      std::optional<JsonText> value = splitter(lines);
      if (!value) break;
      repair_latin1(value->text);
      Element root;
      if (parser_.parse(value->text).get(root) == simdjson::SUCCESS) tally(root, records, fields);
    }
    return fields;
  }

  static void tally(Element record, std::size_t& records, std::vector<TableColumn>& fields) {
    const std::size_t number = records++;
    bool has_query = false;
    for_each_field(record, "", [&](const std::string& path, Element value) {
      const std::optional<std::string_view> text = string_in(value);
      if (!text || fields.size() == most_sampled_fields) return;
      auto field = std::ranges::find(fields, path, &TableColumn::name);
      if (field == fields.end()) field = fields.insert(field, TableColumn{path});
      // A query in a message is taken only where no field has one to itself.
      const std::optional<std::string> query = sure_query("", *text);
      field->add(number, *text, query);
      has_query |= query.has_value();
    });
    if (has_query) return;
    for_each_array(record, [&](const std::string& /*path*/, simdjson::dom::array items) {
      for (const Element item : items) {
        if (!item.is_string()) tally(item, records, fields);
      }
    });
  }

  void read(JsonText& value) {
    Record blank{.line = value.line, .latin1 = repair_latin1(value.text)};
    Element root;
    if (parser_.parse(value.text).get(root) == simdjson::SUCCESS) {
      if (collect(root, blank)) return;
    } else {
      for (const TableColumn& field : fields_) {
        const std::optional<std::string> text = salvage(value.text, last_key(field.name));
        if (text && !blank.query) blank.query = query_in(field, *text);
      }
      blank.id = salvage(value.text, "id").value_or("");
      if (!blank.query) {
        blank.problem = "this record is not valid JSON; it is counted as holding no query";
      }
    }
    pending_.push_back(std::move(blank));
  }

  /// The element's own query, or else those in its arrays, as in `{"queries": [...]}`.
  bool collect(Element element, const Record& blank) {
    const std::size_t before = pending_.size();
    const auto add = [&](std::optional<std::string> query) {
      if (query) pending_.emplace_back(blank).query = std::move(query);
    };
    add(query_of(element));
    if (pending_.size() > before) {
      pending_.back().id = id_of(element);
      return true;
    }
    for_each_array(element, [&](const std::string& path, simdjson::dom::array items) {
      const bool takes_any = is_list_of_queries(path, items);
      for (const Element item : items) {
        const std::optional<std::string_view> text = string_in(item);
        if (!text) {
          collect(item, blank);
        } else if (!is_users_choice_) {
          add(takes_any ? query_in_string(*text) : sure_query(path, *text));
        }
      }
    });
    return pending_.size() > before;
  }

  std::optional<std::string> query_of(Element record) const {
    bool is_left_empty = false;
    for (const TableColumn& field : fields_) {
      const std::optional<std::string_view> text = string_at(record, field.name);
      if (!text) continue;
      if (is_left_out(*text)) {
        is_left_empty |= text->empty() && is_query_name(field.name) && !field.holds_requests();
      } else if (std::optional<std::string> query = query_in(field, *text)) {
        return query;
      }
    }
    std::optional<std::string> query = is_users_choice_ ? std::nullopt : in_any_field(record);
    return query || !is_left_empty ? query : "";
  }

  std::optional<std::string> query_in(const TableColumn& field, std::string_view text) const {
    std::optional<std::string> query = query_in_string(text);
    if (query && starts_like_query(*query)) return query;
    if (takes_any(field)) return query ? query : std::string(text);
    if (is_message_name(last_key(field.name))) return query_in_message(text);
    if (query && (is_request(text) || is_access_line(text) || resembles_query(*query)))
      return query;
    return std::nullopt;
  }

  /// Where the field is for queries alone, what is no query is a bad one, and must not drop out of
  /// the report.
  bool takes_any(const TableColumn& field) const {
    if (field.holds_requests()) return false;
    if (is_query_name(last_key(field.name))) return true;
    const bool may_be_prose = field.name.empty() || is_message_name(last_key(field.name));
    return fields_.size() == 1 && (!may_be_prose || field.queries.size() * 2 >= field.others);
  }

  std::optional<std::string> in_any_field(Element record) const {
    std::optional<std::string> own, quoted;
    for_each_field(record, "", [&](const std::string& path, Element value) {
      const std::optional<std::string_view> text = string_in(value);
      if (own || !text || is_referer_name(path)) return;
      std::optional<std::string>& found = is_message_name(last_key(path)) ? quoted : own;
      if (!found) found = sure_query(path, *text);
    });
    if (own || quoted) return own ? own : quoted;
    const std::string_view named = string_at(record, "query").value_or("");
    const bool is_new = std::ranges::count(fields_, "query", &TableColumn::name) == 0;
    return is_new && !is_left_out(named) ? query_in_string(named) : std::nullopt;
  }

  Splitter splitter_;
  /// The likeliest first.
  std::vector<TableColumn> fields_;
  bool is_users_choice_;
  simdjson::dom::parser parser_;
  std::deque<Record> pending_;
};

Reader reader_of(Splitter (*splitter)(), std::string_view sample, const std::string& column) {
  return [reader = std::make_shared<JsonReader>(splitter, sample, column)](LineReader& lines) {
    return reader->next(lines);
  };
}

}  // namespace

Reader json_lines_reader(std::string_view sample, const std::string& column) {
  return reader_of(line_splitter, sample, column);
}

Reader json_reader(std::string_view sample, const std::string& column) {
  return reader_of(value_splitter, sample, column);
}

}  // namespace sparqlens::logs
