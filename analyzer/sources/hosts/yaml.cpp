#include <yaml.h>

#include <algorithm>
#include <new>
#include <string>
#include <utility>

#include "analyzer/sources/hosts/hosts.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::sources {
namespace {

/// libyaml's time grows with the square of the nesting.
constexpr int deepest_yaml = 200;

struct Scalar {
  std::string value;
  /// With its quotes or its header.
  Span span;
  yaml_scalar_style_t style;
};

class Scalars {
 public:
  explicit Scalars(std::string_view text) : text_(text) {
    if (yaml_parser_initialize(&parser_) == 0) throw std::bad_alloc();
    yaml_parser_set_input_string(&parser_, reinterpret_cast<const unsigned char*>(text.data()),
                                 text.size());
  }
  ~Scalars() { yaml_parser_delete(&parser_); }
  Scalars(const Scalars&) = delete;
  Scalars& operator=(const Scalars&) = delete;

  /// Nothing at the end, and after a fault.
  std::optional<Scalar> next() {
    std::optional<Scalar> scalar;
    while (!scalar && fault_.empty()) {
      yaml_token_t token;
      if (yaml_parser_scan(&parser_, &token) == 0) {
        fault_ = parser_.problem != nullptr ? parser_.problem : "out of memory";
        break;
      }
      const yaml_token_type_t type = token.type;
      if (type == YAML_SCALAR_TOKEN) {
        const std::size_t begin = offset_of(token.start_mark);
        const auto& data = token.data.scalar;
        scalar = {{reinterpret_cast<const char*>(data.value), data.length},
                  span_of(begin, offset_of(token.end_mark)),
                  data.style};
      }
      yaml_token_delete(&token);
      if (type == YAML_STREAM_END_TOKEN || type == YAML_NO_TOKEN) break;
      if (parser_.flow_level > deepest_yaml) fault_ = "brackets are nested too deeply";
    }
    return scalar;
  }

  const std::string& fault() const { return fault_; }
  /// The end of the last scalar.
  std::size_t offset() const { return offset_; }

 private:
  /// Marks count characters, and come in order.
  std::size_t offset_of(const yaml_mark_t& mark) {
    offset_ += size_of_first(text_.substr(offset_), mark.index - characters_);
    characters_ = mark.index;
    return offset_;
  }

  std::string_view text_;
  yaml_parser_t parser_{};
  std::size_t characters_ = 0, offset_ = 0;
  std::string fault_;
};

Quoting scalar_quoting(yaml_scalar_style_t style) {
  switch (style) {
    case YAML_DOUBLE_QUOTED_SCALAR_STYLE: return {'"', Quoting::backslashes | Quoting::one_line};
    case YAML_SINGLE_QUOTED_SCALAR_STYLE: return {'\'', Quoting::one_line};
    case YAML_PLAIN_SCALAR_STYLE: return {0, Quoting::words_only};
    default: return {0, Quoting::one_line};
  }
}

/// Lays the value along its source, from which it differs in white space and in escapes.
EmbeddedText scalar_content(std::string_view text, const Scalar& scalar) {
  const Quoting quoting = scalar_quoting(scalar.style);
  const std::string_view value = scalar.value;
  text = text.substr(0, scalar.span.end);
  std::size_t at = scalar.span.begin + (quoting.quote != 0 ? 1 : 0);
  if (quoting.quote == 0 && scalar.style != YAML_PLAIN_SCALAR_STYLE) {
    at = std::min(text.find('\n', at), text.size() - 1) + 1;
  }
  EmbeddedText content;
  for (std::size_t done = 0; done < value.size();) {
    const std::string_view rest = text.substr(at);
    std::size_t size = 1, source_size = 1;
    if (quoting.has(Quoting::backslashes) && rest.size() > 1 && rest[0] == '\\') {
      const bool joins_lines = rest[1] == '\n' || rest[1] == '\r';
      size = joins_lines ? 0 : std::max<std::size_t>(first_character(value.substr(done)).length, 1);
      source_size = std::max<std::size_t>(code_point_escape_length(rest), rest[1] == 'x' ? 4 : 2);
    } else if (quoting.quote == '\'' && rest.starts_with("''")) {
      source_size = 2;
    } else if (rest.empty() || (is_space(value[done]) && !is_space(rest[0]))) {
      content.add_foreign(value.substr(done++, 1), span_of(at, at));
      continue;
    } else if (!is_space(value[done]) && is_space(rest[0])) {
      size = 0;
    }
    source_size = std::min(source_size, rest.size());
    content.add_decoded(value.substr(done, size), span_of(at, at + source_size), quoting);
    done += size;
    at += source_size;
  }
  return content;
}

}  // namespace

FoundQueries find_in_yaml(std::string_view text) {
  FoundQueries found;
  Scalars scalars(text);
  while (const std::optional<Scalar> scalar = scalars.next()) {
    if (!may_hold_query(scalar->value)) continue;
    FoundQuery query{scalar_content(text, *scalar), scalar->span.begin, Keeper::data};
    if (recognise(query)) found.push_back(std::move(query));
  }
  const Span rest = span_of(scalars.offset(), text.size());
  if (!scalars.fault().empty() && may_hold_query(part_of(text, rest))) {
    found.push_back({.start = rest.begin, .fault = "it is not YAML: " + scalars.fault()});
  }
  return found;
}

}  // namespace sparqlens::sources
