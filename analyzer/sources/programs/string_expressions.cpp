#include "analyzer/sources/programs/string_expressions.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "analyzer/sources/templates/format_string.h"
#include "analyzer/text/tokens.h"

namespace sparqlens::sources {
namespace {

using Effect = StringFunction::Effect;
using Kind = CodeToken::Kind;
using Value = StringExpressions::Value;

constexpr std::string_view line_end_names =
    "lineSeparator line_separator linesep newline new_line eol nl php_eol";
constexpr int most_nested = 12;
/// A hole's name is its source, unless that is longer.
constexpr std::size_t longest_name = 120;
/// Each format call reads its whole string again.
constexpr int most_methods = 200;

void add(Value& sum, const Value& operand) {
  sum.text.append(operand.text);
  sum.has_string |= operand.has_string;
  sum.end = operand.end;
}

/// A separator that is not known is a hole.
Value joined(std::span<const Value> values, const std::optional<std::string>& separator) {
  Value all;
  for (const Value& value : values) {
    if (!all.text.text().empty()) {
      const auto size = static_cast<std::uint32_t>(all.text.text().size());
      const Span place = all.text.in_host({size, size});
      if (separator) {
        all.text.add_foreign(*separator, place);
      } else {
        all.text.add_hole("{}", place);
      }
    }
    add(all, value);
  }
  return all;
}

/// Or else the place of this token.
Span end_of(const EmbeddedText& text, const CodeToken& token) {
  const auto size = static_cast<std::uint32_t>(text.text().size());
  return size == 0 ? token.span : text.in_host({size, size});
}

std::optional<std::string> text_of(const Value& value) {
  return value.text.holes().empty() ? std::optional(value.text.text()) : std::nullopt;
}

}  // namespace

StringExpressions::StringExpressions(std::string_view text, const Language& language)
    : text_(text),
      language_(language),
      tokens_(lex_code({text, language})),
      used_(tokens_.size()) {}

std::string_view StringExpressions::source(std::size_t index) const {
  return index < tokens_.size() ? part_of(text_, tokens_[index].span) : std::string_view();
}

bool StringExpressions::is_mark(std::size_t index, std::string_view mark) const {
  return !mark.empty() && source(index) == mark;
}

std::size_t StringExpressions::indentation(std::size_t index) const {
  constexpr std::size_t farthest = 400;
  const std::size_t begin = tokens_[index].span.begin;
  std::string_view line = text_.substr(0, begin).substr(begin - std::min(begin, farthest));
  line.remove_prefix(line.rfind('\n') + 1);
  return std::min(line.find_first_not_of(" \t"), line.size());
}

bool StringExpressions::is_closed(std::size_t index, std::string_view bracket) const {
  return is_mark(index, bracket) && tokens_[index].partner > index;
}

std::optional<Effect> StringExpressions::effect_of(std::size_t index) const {
  if (!is_closed(index + 1, "(")) return std::nullopt;
  for (const auto table : {language_.functions, language_.methods}) {
    for (const StringFunction& function : table) {
      if (is_among(source(index), function.names)) return function.effect;
    }
  }
  return std::nullopt;
}

EmbeddedText StringExpressions::string_at(std::size_t index) const {
  EmbeddedText value;
  append_literal(value, {text_, language_}, tokens_[index].literal);
  return value;
}

EmbeddedText StringExpressions::take_string(std::size_t index) {
  used_[index] = true;
  return string_at(index);
}

std::optional<Value> StringExpressions::read_added(std::size_t index) {
  std::optional<Value> value = read(index);
  const std::optional<Effect> effect = index > 1 ? effect_of(index - 2) : std::nullopt;
  if (!effect || !StringFunction::adds(*effect)) return value;
  const std::size_t close = tokens_[index - 1].partner;
  if (!value) value = index < close ? hole(index, close) : Value();
  if (effect == Effect::appends_fields) {
    read_fields(value->text);
  } else if (index < close && value->end != close) {
    value = hole(index, close);
  }
  if (effect == Effect::appends_line)
    value->text.add_foreign("\n", end_of(value->text, tokens_[close]));
  value->end = close;
  return value;
}

Value StringExpressions::hole(std::size_t begin, std::size_t end) const {
  const Span span{tokens_[begin].span.begin, tokens_[end - 1].span.end};
  const bool is_short = span.end - span.begin <= longest_name;
  Value value{.end = end};
  const std::size_t name = end - begin > 2 && is_mark(end - 2, "(") ? end - 3 : end - 1;
  if (is_among(source(name), line_end_names)) {
    value.text.add_foreign("\n", span);
  } else {
    value.text.add_hole(is_short ? part_of(text_, span) : "{}", span);
  }
  return value;
}

/// Members, calls and subscripts.
std::size_t StringExpressions::end_of_postfixes(std::size_t index) const {
  while (index < tokens_.size()) {
    const std::size_t name = is_selecting(index)                              ? index + 1
                             : is_mark(index, "?") && is_mark(index + 1, ".") ? index + 2
                             : is_mark(index, ":") && is_mark(index + 1, ":") ? index + 2
                                                                              : index;
    if (name > index && name < tokens_.size() && tokens_[name].kind == Kind::word) {
      index = name + 1;
    } else if ((is_closed(index, "(") || is_closed(index, "[")) && !tokens_[index].starts_line) {
      index = tokens_[index].partner + 1;
    } else {
      break;
    }
  }
  return index;
}

std::optional<Value> StringExpressions::read_sum(std::size_t index, int depth) {
  std::optional<Value> sum = read_operand(index, depth);
  while (sum && is_joining(sum->end)) {
    const std::optional<Value> next = read_operand(sum->end + 1, depth);
    add(*sum, next ? *next : hole(sum->end, sum->end + 1));
  }
  return sum;
}

std::optional<Value> StringExpressions::read_operand(std::size_t index, int depth) {
  if (index >= tokens_.size()) return std::nullopt;
  // Rust borrows what it adds.
  if (is_mark(index, "&") && index + 1 < tokens_.size()) used_[index++] = true;
  std::optional<Value> value = read_primary(index, depth);
  if (!value) return value;
  used_[index] = true;
  for (int i = 0; i < most_methods && value->has_string && apply_method(*value, depth); ++i) {
  }
  if (!value->has_string) return hole(index, end_of_postfixes(value->end));
  if (language_.has(Language::percent_operator) && is_mark(value->end, "%")) {
    read_conversions(value->text);
    const std::size_t operand = std::min(value->end + 1, tokens_.size() - 1);
    value->end = end_of_postfixes(tokens_[operand].partner + std::size_t{1});
  }
  return value;
}

std::optional<Value> StringExpressions::read_primary(std::size_t index, int depth) {
  if (tokens_[index].kind == Kind::word) return read_named(index, depth);
  if (tokens_[index].kind == Kind::string) return read_strings(index);
  if (!is_closed(index, "(") && !is_closed(index, "[")) return std::nullopt;
  const std::size_t end = tokens_[index].partner + std::size_t{1};
  if (depth >= most_nested) return Value{.end = end};
  if (is_mark(index, "[")) return read_joined_list(index, depth).value_or(Value{.end = end});
  std::optional<Value> inside = read_sum(index + 1, depth + 1);
  if (!inside || inside->end + 1 != end) {
    // It is a list or a choice, whose strings are read one by one.
    const auto first = used_.begin() + static_cast<std::ptrdiff_t>(index + 1);
    if (inside) std::fill_n(first, inside->end - index - 1, false);
    return Value{.end = end};
  }
  inside->end = end;
  return inside;
}

/// With its neighbours, where the language joins them.
Value StringExpressions::read_strings(std::size_t index) {
  Value value{take_string(index), index + 1, true};
  while (value.end < tokens_.size()) {
    const CodeToken& next = tokens_[value.end];
    const std::string_view word = source(value.end);
    const bool touches = language_.has(Language::command_words) &&
                         next.span.begin == tokens_[value.end - 1].span.end;
    if (next.kind == Kind::string &&
        (touches || (language_.has(Language::joins_neighbours) && !next.starts_line))) {
      value.text.append(take_string(value.end++));
    } else if (touches && word.starts_with('$')) {
      const bool has_brackets = word == "$" && value.end + 1 < tokens_.size();
      add(value, hole(value.end, (has_brackets ? tokens_[value.end + 1].partner : value.end) + 1));
    } else if (touches && (next.kind == Kind::word || word.starts_with('\\'))) {
      value.text.add_foreign(word.substr(next.kind == Kind::word ? 0 : 1), next.span);
      ++value.end;
    } else {
      break;
    }
  }
  return value;
}

/// A name with its qualifiers, which may be a tag or a function that is known.
std::optional<Value> StringExpressions::read_named(std::size_t index, int depth) {
  if (is_among(source(index), "return yield await else in")) return std::nullopt;
  if (source(index) == "new" && index + 1 < tokens_.size()) ++index;
  while (index + 2 < tokens_.size()) {
    const bool has_colons = is_mark(index + 1, ":") && is_mark(index + 2, ":");
    const std::size_t next = has_colons ? index + 3 : index + 2;
    if ((!has_colons && !is_selecting(index + 1)) || next >= tokens_.size()) break;
    if (tokens_[next].kind == Kind::string && !has_colons) return read_primary(next, depth);
    if (tokens_[next].kind != Kind::word) break;
    index = next;
  }
  used_[index] = true;
  const bool is_tag = index + 1 < tokens_.size() && tokens_[index + 1].kind == Kind::string &&
                      tokens_[index + 1].span.begin == tokens_[index].span.end;
  if (is_tag) return read_primary(index + 1, depth);
  std::optional<Value> value = depth < most_nested ? read_call(index, depth) : std::nullopt;
  return value ? value : Value{.end = index + 1};
}

std::optional<Value> StringExpressions::read_call(std::size_t name, int depth) {
  const auto function = std::ranges::find_if(language_.functions, [&](const StringFunction& each) {
    return is_among(source(name), each.names);
  });
  if (function == language_.functions.end() || function->effect == Effect::replaces ||
      !is_closed(name + 1, "(")) {
    return std::nullopt;
  }
  std::optional<Value> value;
  if (function->effect == Effect::keeps || function->effect == Effect::fills_fields ||
      function->effect == Effect::fills_conversions) {
    value = read_sum(name + 2, depth + 1);
  } else {
    const Arguments arguments =
        read_arguments(name + 1, depth, function->effect == Effect::joins_with_first ? 1 : 0);
    const std::span<const Value> values = arguments.values;
    if (function->effect != Effect::joins_with_first) {
      const char* usual = function->effect == Effect::joins_with_space ? " " : "";
      value = joined(values, arguments.separator ? text_of(*arguments.separator) : usual);
    } else if (values.size() > 2 || (values.size() == 2 && text_of(values[0]))) {
      value = joined(values.subspan(1), text_of(values[0]));
    }
    if (function->effect == Effect::joins_and_fills)
      read_fields(value->text, arguments.open, arguments.close);
  }
  if (!value) return value;
  if (function->effect == Effect::fills_conversions) read_conversions(value->text);
  if (function->effect == Effect::fills_fields) read_fields(value->text);
  value->end = tokens_[name + 1].partner + std::size_t{1};
  return value;
}

/// `[a, b].join(separator)`.
std::optional<Value> StringExpressions::read_joined_list(std::size_t open, int depth) {
  const std::size_t close = tokens_[open].partner;
  if (!is_mark(close + 1, ".") || source(close + 2) != "join" || !is_closed(close + 3, "(")) {
    return std::nullopt;
  }
  const Arguments list = read_arguments(open, depth);
  const std::optional<Value> separator = read_sum(close + 4, depth + 1);
  Value value = joined(list.values, separator ? text_of(*separator) : ",");
  value.end = tokens_[close + 3].partner + std::size_t{1};
  return value;
}

StringExpressions::Arguments StringExpressions::read_arguments(std::size_t open, int depth,
                                                               std::size_t before_list) {
  Arguments arguments;
  const std::size_t close = tokens_[open].partner;
  bool is_list = false;
  for (std::size_t begin = open + 1, end = begin; begin < close; begin = ++end) {
    while (end < close && !is_mark(end, ",")) end = tokens_[end].partner + std::size_t{1};
    if (begin == end) continue;
    // The one argument may be a list: `["a", "b"]`, `("a", "b")`, `c("a", "b")`.
    const std::size_t list = is_among(source(begin), "c list array") ? begin + 1 : begin;
    if (list + 1 < end && tokens_[list].partner + 1 == end &&
        arguments.values.size() == before_list && depth < most_nested && !is_mark(list, "{")) {
      std::ranges::move(read_arguments(list, depth + 1).values,
                        std::back_inserter(arguments.values));
      is_list = true;
    } else if (!is_mark(begin + 1, "=")) {
      std::optional<Value> value = read_sum(begin, depth + 1);
      const bool is_whole = value && value->end == end;
      // In a choice or a loop, each string is read by itself.
      for (std::size_t at = begin; value && !is_whole && at < std::min(value->end, end); ++at) {
        if (used_[at]) tokens_[at].edition = rules::Edition::second;
        used_[at] = false;
      }
      arguments.values.push_back(is_whole ? std::move(*value) : hole(begin, end));
    } else if (source(begin) == (is_list ? "collapse" : "sep")) {
      arguments.separator = read_sum(begin + 2, depth + 1);
    } else if (is_among(source(begin), ".open .close") && begin + 3 == end &&
               tokens_[begin + 2].kind == Kind::string) {
      (source(begin) == ".open" ? arguments.open : arguments.close) = string_at(begin + 2).text();
    }
  }
  return arguments;
}

bool StringExpressions::apply_method(Value& value, int depth) {
  const std::size_t name = value.end + 1;
  if (!is_selecting(value.end)) return false;
  const auto method = std::ranges::find_if(language_.methods, [&](const StringFunction& each) {
    return is_among(source(name), each.names);
  });
  if (method == language_.methods.end()) return false;
  if (!is_closed(name + 1, "(")) {
    // Scala and Ruby need no brackets.
    if (method->effect == Effect::keeps) value.end = name + 1;
    return method->effect == Effect::keeps;
  }
  if (method->effect == Effect::fills_fields) read_fields(value.text);
  if (method->effect == Effect::fills_conversions) read_conversions(value.text);
  if (depth >= most_nested) {
    value.has_string = false;
  } else if (method->effect == Effect::joins || StringFunction::adds(method->effect)) {
    Values values = read_arguments(name + 1, depth).values;
    if (method->effect == Effect::appends_fields && !values.empty()) {
      values.resize(1);
      read_fields(values.front().text);
    }
    add(value, joined(values, ""));
    if (method->effect == Effect::appends_line)
      value.text.add_foreign("\n", end_of(value.text, tokens_[name]));
  } else if (method->effect == Effect::joins_with_first) {
    const std::optional<std::string> separator = text_of(value);
    value = joined(read_arguments(name + 1, depth).values, separator);
  }
  value.end = tokens_[name + 1].partner + std::size_t{1};
  return true;
}

}  // namespace sparqlens::sources
