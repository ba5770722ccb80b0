#include <algorithm>
#include <cmath>

#include "analyzer/analysis/search/nearby.h"
#include "analyzer/analysis/search/regex_sample.h"
#include "analyzer/analysis/search/steering.h"
#include "analyzer/rdf/language.h"
#include "analyzer/rdf/literal.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"

namespace sparqlens::analysis::search {

namespace {

using Source = Cell::Source;

constexpr double longest_text = 100'000;
/// Each match of a regular expression costs steps.
constexpr double longest_replaced_text = 500;

std::string resized(std::string text, std::size_t length) {
  const auto present = character_count(text);
  if (present < length) return text.append(length - present, 'x');
  return text.substr(0, size_of_first(text, length));
}

/// A number or date with this text, if there is one.
Term typed(TermPool& terms, const std::string& text) {
  for (const std::string_view datatype : {vocabulary::xsd_integer, vocabulary::xsd_decimal,
                                          vocabulary::xsd_date_time, vocabulary::xsd_date}) {
    const Term literal = terms.literal(text, datatype);
    if (is_well_typed(literal)) return literal;
  }
  return {};
}

}  // namespace

std::string Steering::text_of(At at) {
  const Term present = value(at);
  return present && !present.is_arbitrary() ? std::string(present.text()) : "text";
}

bool Steering::set_text(At at, const std::string& text, bool any_kind) {
  if (!proceed()) return false;
  switch (at.op()) {
    case Op::constant: return at.expression.term.text() == text;
    case Op::variable: return set_cell_text(at.scope.cell_of(at.expression.var), text, any_kind);
    case Op::str: return set_text(at[0], text, true);
    case Op::cast: return set_cast(at, terms().string(text));
    case Op::lang: return set_language(at[0], text);
    case Op::iri:
    case Op::strdt:
    case Op::strlang:
    case Op::lcase:
    case Op::ucase:
    case Op::encode_for_uri: return set_text(at[0], text);
    case Op::concat: return set_concatenation(at, text);
    case Op::replace: return set_replacement(at, text);
    case Op::strbefore:
      return set_kind(at[1], kind::text) && set_text(at[0], text + text_of(at[1]));
    case Op::strafter: return set_kind(at[1], kind::text) && set_text(at[0], text_of(at[1]) + text);
    case Op::substr: {
      if (!set_operand_kinds(at)) return false;
      if (approximate_number(value(at[1])).value_or(1) < 1) set_value(at[1], terms().integer(1));
      const auto length = static_cast<double>(character_count(text));
      if (at.arity() > 2 && approximate_number(value(at[2])).value_or(0) < length) {
        set_value(at[2], number_term(terms(), length));
      }
      const double start = approximate_number(value(at[1])).value_or(1);
      if (std::isnan(start)) return false;
      const auto skipped = static_cast<std::size_t>(std::clamp(start - 1, 0.0, longest_text));
      const std::string whole = text_of(at[0]);
      std::string changed = resized(whole, skipped) + text;
      if (at.arity() > 2 && choose(2) == 0) {
        changed += whole.substr(size_of_first(whole, character_count(changed)));
      }
      return set_text(at[0], changed);
    }
    case Op::if_then_else:
    case Op::coalesce: {
      std::size_t branch = 0;
      return choose_branch(at, branch) && set_text(at[branch], text, any_kind);
    }
    case Op::extension:
    case Op::langdir: return set_value(at, terms().string(text));
    case Op::subject:
    case Op::predicate:
    case Op::object:
      return set_value(at, is_plain_iri(text) ? terms().iri(text) : terms().string(text));
    case Op::datatype: return is_plain_iri(text) && set_value(at, terms().iri(text));
    default: {
      const auto number = approximate_number(typed(terms(), text));
      return number && set_arithmetic(at, *number);
    }
  }
}

bool Steering::set_cell_text(CellId cell, const std::string& text, bool any_kind) {
  const Cell& about = instance_.sketch.cells[cell];
  if (about.source == Source::formula) {
    return set_text({*about.formula.expression, about.formula}, text, any_kind);
  }
  const Term present = instance_.value(cell);
  const bool is_tagged = present.is_literal() && !present.language().empty();
  const Term string = is_tagged ? with_text(terms(), present, text) : terms().string(text);
  if (!any_kind) return set_cell(cell, string);
  std::vector<Term> options;
  if (is_plain_iri(text)) options.push_back(terms().iri(text));
  if (may_be(about.kinds, kind::literal)) {
    options.insert(present.is_literal() ? options.begin() : options.end(), string);
    if (const Term literal = typed(terms(), text)) options.push_back(literal);
  }
  const std::string inside = std::string(data_namespace) + text;
  if (is_plain_iri(inside)) options.push_back(terms().iri(inside));
  return !options.empty() && set_cell(cell, options[choose(options.size())]);
}

bool Steering::set_concatenation(At call, std::string text) {
  if (!set_operand_kinds(call)) return false;
  std::vector<std::size_t> steerable;
  for (std::size_t i = 0; i < call.arity(); ++i) {
    if (is_steerable(call[i])) steerable.push_back(i);
  }
  if (steerable.empty()) return false;
  const std::size_t moved = steerable[steerable.size() - 1 - choose(steerable.size())];
  for (std::size_t i = 0; i < moved; ++i) {
    const std::string part = text_of(call[i]);
    if (text.starts_with(part)) text.erase(0, part.size());
  }
  for (std::size_t i = call.arity() - 1; i > moved; --i) {
    const std::string part = text_of(call[i]);
    if (text.ends_with(part)) text.erase(text.size() - part.size());
  }
  return set_text(call[moved], text);
}

bool Steering::set_replacement(At call, const std::string& text) {
  if (is_steerable(call[2]) && choose(2) == 0)
    return set_operand_kinds(call) && set_text(call[2], text);
  const std::size_t way = choose(4);
  if (way == 0) return set_text(call[0], text);
  const auto match = sample_matching(text_of(call[1]), "", 0);
  return match && set_text(call[0], way == 1 ? *match + text : way == 2 ? text + *match : *match);
}

bool Steering::set_language(At at, std::string_view language) {
  if (!proceed() || (!language.empty() && !is_language_tag(language))) return false;
  const At source = resolved(at);
  if (source.op() == Op::strlang) return set_text(source[1], std::string(language));
  if (source.op() == Op::if_then_else || source.op() == Op::coalesce) {
    std::size_t branch = 0;
    return choose_branch(source, branch) && set_language(source[branch], language);
  }
  if (source.op() == Op::object) {
    return set_value(source,
                     language.empty() ? terms().string("text") : terms().tagged("text", language));
  }
  if (source.op() != Op::variable) return source.arity() > 0 && set_language(source[0], language);
  const CellId cell = source.scope.cell_of(source.expression.var);
  const Term present = instance_.value(cell);
  const bool keeps_text = present.is_literal() || (present.is_iri() && choose(2) == 1);
  const std::string text = keeps_text ? std::string(present.text()) : instance_.name_of(cell);
  return set_cell(cell, language.empty() ? terms().string(text)
                                         : terms().tagged(text, language,
                                                          present.is_literal() ? present.direction()
                                                                               : Direction::none));
}

bool Steering::set_length(At at, double length) {
  const At source = resolved(at);
  if (length < 0 || length > (source.op() == Op::replace ? longest_replaced_text : longest_text))
    return false;
  const auto wanted = static_cast<std::size_t>(length);
  instance_.budget().spend(wanted);
  std::string text = text_of(at);
  const std::size_t way = choose(4);
  if (way == 1 && text.size() < wanted) text.insert(0, wanted - text.size(), 'x');
  if (way == 2) text.assign(wanted, '1');
  if (way == 3) {
    // What REPLACE leaves is the characters that its pattern does not match.
    const std::string pattern = source.op() == Op::replace ? text_of(source[1]) : "";
    const auto kept = std::ranges::find_if(pattern, is_letter);
    return kept != pattern.end() && set_text(source[0], std::string(wanted, *kept));
  }
  return set_text(at, resized(text, wanted));
}

}  // namespace sparqlens::analysis::search
