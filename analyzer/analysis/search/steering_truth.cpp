#include <algorithm>

#include "analyzer/analysis/search/nearby.h"
#include "analyzer/analysis/search/regex_sample.h"
#include "analyzer/analysis/search/steering.h"
#include "analyzer/text/characters.h"

namespace sparqlens::analysis::search {

namespace {

constexpr std::size_t most_alternatives = 8;

Op opposite(Op op) {
  switch (op) {
    case Op::equal: return Op::not_equal;
    case Op::not_equal: return Op::equal;
    case Op::less: return Op::greater_equal;
    case Op::less_equal: return Op::greater;
    case Op::greater: return Op::less_equal;
    default: return Op::less;
  }
}

Op mirrored(Op op) {
  switch (op) {
    case Op::less: return Op::greater;
    case Op::less_equal: return Op::greater_equal;
    case Op::greater: return Op::less;
    case Op::greater_equal: return Op::less_equal;
    default: return op;
  }
}

/// The text with `part` in place of as many of its first or last characters.
std::string overwritten(const std::string& text, const std::string& part, bool at_start) {
  const std::size_t count = std::min(character_count(part), character_count(text));
  if (at_start) return part + text.substr(size_of_first(text, count));
  return text.substr(0, size_of_first(text, character_count(text) - count)) + part;
}

}  // namespace

std::size_t Ways::choose(std::size_t count) {
  if (count < 2) return 0;
  counts_.push_back(count);
  return counts_.size() <= script_.size() ? std::min(script_[counts_.size() - 1], count - 1) : 0;
}

bool Ways::advance() {
  for (std::size_t at = script_.size(); at < counts_.size(); ++at) {
    for (std::size_t way = 1; way < counts_[at]; ++way) {
      std::ranges::copy(script_, waiting_.emplace_back(at + 1).begin());
      waiting_.back()[at] = way;
    }
  }
  counts_.clear();
  if (next_ == waiting_.size()) return false;
  script_ = waiting_[next_++];
  return true;
}

bool Steering::meet(const Constraint& constraint) {
  if (constraint.kind == Constraint::Kind::has_kind) {
    return set_cell_kind(constraint.cell, constraint.kinds);
  }
  if (constraint.kind == Constraint::Kind::other_term) {
    return set_apart(constraint.cell, constraint.other);
  }
  if (constraint.kind == Constraint::Kind::same_term) {
    for (const CellId cell : {constraint.cell, constraint.other}) {
      if (!instance_.value(cell).is_definite()) set_cell_kind(cell, kind::term);
    }
    return choose(2) == 0 ? set_cell(constraint.other, instance_.value(constraint.cell))
                          : set_cell(constraint.cell, instance_.value(constraint.other));
  }
  return set_truth({*constraint.formula.expression, constraint.formula},
                   constraint.kind == Constraint::Kind::is_true);
}

bool Steering::set_apart(CellId first, CellId second) {
  const CellId moved = instance_.sources(first).empty() || choose(2) == 0 ? second : first;
  const Term present = instance_.value(moved);
  if (!present.is_definite()) return set_cell_kind(moved, kind::term);
  const Term others[] = {variation(terms(), present, 0, 1), variation(terms(), present, 1, 1),
                         variation(terms(), present, 4, 1),
                         equal_twin(terms(), present, Twin::respelt),
                         equal_twin(terms(), present, Twin::floating)};
  return set_cell(moved, others[choose(std::size(others))]);
}

bool Steering::set_truth(At condition, bool truth) {
  if (!proceed()) return false;
  const At at = resolved(condition);
  if (instance_.distance(at.expression, truth, at.scope) == 0) return true;
  switch (at.op()) {
    case Op::logical_not: return set_truth(at[0], !truth);
    case Op::logical_and:
    case Op::logical_or: return set_connective(at, truth);
    case Op::same_term: return set_comparison(truth ? Op::equal : Op::not_equal, at[0], at[1]);
    case Op::equal:
    case Op::not_equal:
    case Op::less:
    case Op::less_equal:
    case Op::greater:
    case Op::greater_equal:
      return set_comparison(truth ? at.op() : opposite(at.op()), at[0], at[1]);
    case Op::in:
    case Op::not_in: return set_membership(at, truth == (at.op() == Op::in));
    case Op::bound: return truth && set_kind(at[0], kind::term);
    case Op::is_iri:
    case Op::is_blank:
    case Op::is_literal:
    case Op::is_triple:
    case Op::is_numeric: return set_kind_test(at, truth);
    case Op::has_lang: return set_language(at[0], truth ? "en" : "");
    case Op::has_langdir: return set_direction(at[0], truth ? Direction::ltr : Direction::none);
    case Op::extension: return set_value(at, terms().boolean(truth));
    case Op::strstarts:
    case Op::strends:
    case Op::contains:
    case Op::regex: return set_string_test(at, truth);
    case Op::langmatches: return set_language_test(at, truth);
    case Op::if_then_else:
    case Op::coalesce: {
      std::size_t branch = 0;
      return choose_branch(at, branch) && set_truth(at[branch], truth);
    }
    case Op::variable:
      if (choose(2) == 0) return set_value(at, terms().boolean(truth));
      [[fallthrough]];
    default:
      return may_be(kinds_of(at), kind::number) ? set_value(at, terms().integer(truth ? 1 : 0))
                                                : set_text(at, truth ? "en" : "");
  }
}

bool Steering::set_connective(At connective, bool truth) {
  if (truth != (connective.op() == Op::logical_and)) {
    return set_truth(connective[choose(std::min(connective.arity(), most_alternatives))], truth);
  }
  for (std::size_t i = 0; i < connective.arity(); ++i) {
    if (!set_truth(connective[i], truth)) return false;
  }
  return true;
}

bool Steering::set_comparison(Op op, At left, At right) {
  const bool moves_right = is_steerable(right) && (!is_steerable(left) || choose(2) == 1);
  const At moved = moves_right ? right : left;
  const At fixed = moves_right ? left : right;
  if (moves_right) op = mirrored(op);
  const bool orders = op != Op::equal && op != Op::not_equal;
  Kinds shared = kinds_of(moved) & kinds_of(fixed) & kind::term;
  if (orders) shared = without(shared, kind::resource | kind::ill_typed);
  if (!set_kind(fixed, orders && shared != 0 ? shared : kind::term)) return false;
  const Term reference = value(fixed);
  if (!reference.is_definite()) return false;
  if (op == Op::equal) {
    const bool has_twins =
        must_be(family_of(reference), kind::number) && moved.op() == Op::variable;
    const std::size_t way = has_twins ? choose(3) : 0;
    return set_value(moved, way == 0 ? reference
                                     : equal_twin(terms(), reference,
                                                  way == 1 ? Twin::respelt : Twin::floating));
  }
  if (op == Op::not_equal) {
    if (choose(2) == 0) return set_kind(moved, family_of(reference));
    if (std::size_t branch = 0; resolved(moved).op() == Op::if_then_else && choose(2) == 0) {
      return choose_branch(resolved(moved), branch);
    }
    if (instance_.prepared.query.version == Version::sparql12 && choose(2) == 1) {
      const At literal = resolved(moved).op() == Op::datatype ? resolved(moved)[0] : moved;
      return set_direction(literal, choose(2) == 0 ? Direction::ltr : Direction::rtl);
    }
    if (resolved(moved).op() == Op::lang) {
      const std::string others[] = {std::string(reference.text()) + "-gb", "de", "fr"};
      return set_text(moved, others[choose(std::size(others))]);
    }
    if (must_be(family_of(reference), kind::number) && choose(2) == 1) {
      return set_value(moved, equal_twin(terms(), reference, Twin::apart_by_a_hair));
    }
    const auto series = static_cast<unsigned>(choose(3));
    return set_value(moved, choose(2) == 0 ? variation(terms(), reference, series, 1)
                                           : beyond(terms(), reference, true, 2));
  }
  const bool may_equal = op == Op::less_equal || op == Op::greater_equal;
  const auto stride = static_cast<unsigned>(choose(stride_count + (may_equal ? 1 : 0)));
  const bool upwards = op == Op::greater || op == Op::greater_equal;
  return set_value(
      moved, stride == stride_count ? reference : beyond(terms(), reference, upwards, stride));
}

bool Steering::set_membership(At test, bool is_member) {
  if (test.arity() < 2) return false;
  const At member = test[1 + choose(std::min(test.arity() - 1, most_alternatives))];
  return set_comparison(is_member ? Op::equal : Op::not_equal, test[0], member);
}

bool Steering::set_kind_test(At test, bool truth) {
  const Op op = test.op();
  const Kinds tested = op == Op::is_iri       ? kind::iri
                       : op == Op::is_blank   ? kind::blank
                       : op == Op::is_literal ? kind::literal
                       : op == Op::is_triple  ? kind::triple
                                              : kind::number;
  return set_kind(test[0], truth ? tested : without(kind::term, tested));
}

bool Steering::set_string_test(At test, bool truth) {
  if (test.op() == Op::regex && is_steerable(test[1]) &&
      (!is_steerable(test[0]) || choose(2) == 1)) {
    return set_kind(test[0], kind::text) && set_text(test[1], truth ? "." : "^0$");
  }
  if (!truth) {
    const std::string present = text_of(test[0]);
    const std::string others[] = {
        "other",       "0",           "",    with_case_turned(present, is_letter),
        "x" + present, present + "x", "z:0", overwritten(present, "7", false)};
    const std::size_t way = choose(std::size(others) + 1);
    return way == 0 ? set_operand_kinds(test) : set_text(test[0], others[way - 1]);
  }
  for (std::size_t i = 1; i < test.arity(); ++i) {
    if (!set_kind(test[i], kind::text) || !value(test[i]).is_definite()) return false;
  }
  if (test.op() != Op::regex && is_steerable(test[1]) &&
      (!is_steerable(test[0]) || choose(2) == 1)) {
    return set_kind(test[0], kind::text) && set_text(test[1], text_of(test[0]));
  }
  const Term part = value(test[1]);
  if (!part.language().empty() && !set_language(test[0], part.language())) return false;
  std::optional<std::string> wanted(part.text());
  if (test.op() == Op::regex) {
    const std::string flags = test.arity() > 2 ? text_of(test[2]) : "";
    wanted = sample_matching(part.text(), flags, static_cast<unsigned>(choose(4)));
    if (!wanted) return false;
  }
  const std::string present = text_of(test[0]);
  const std::string last_part = present.substr(present.find_last_of("/#") + 1);
  const bool leads = test.op() == Op::strstarts;
  switch (choose(6)) {
    case 0:
      return set_text(test[0], wanted->ends_with('/') && leads ? *wanted + last_part : *wanted);
    case 1: return set_text(test[0], leads ? *wanted + present : present + *wanted);
    case 2: return set_text(test[0], *wanted + last_part);
    case 3: return set_text(test[0], present + " " + *wanted + " " + last_part);
    case 4: return set_text(test[0], overwritten(present, *wanted, leads));
    default: {
      const std::size_t last = size_of_first(present, character_count(present + "x") - 2);
      return set_text(test[0], present.substr(0, last) + *wanted + present.substr(last));
    }
  }
}

bool Steering::set_language_test(At test, bool truth) {
  if (!set_kind(test[1], kind::string)) return false;
  if (is_steerable(test[1]) && choose(2) == 0) {
    return set_text(test[1], "en") && set_text(test[0], truth ? "en" : "de");
  }
  const std::string range = text_of(test[1]);
  if (!truth) return set_text(test[0], choose(2) == 0 ? "" : range == "de" ? "fr" : "de");
  if (range == "*") return set_text(test[0], choose(2) == 0 ? "en" : "de");
  return set_text(test[0], choose(2) == 0 ? range : range + "-gb");
}

}  // namespace sparqlens::analysis::search
