#include <algorithm>
#include <cmath>

#include "analyzer/analysis/facts/kinds.h"
#include "analyzer/analysis/search/nearby.h"
#include "analyzer/analysis/search/steering.h"
#include "analyzer/eval/functions/engine_functions.h"
#include "analyzer/rdf/literal.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::analysis::search {

namespace {

using Source = Cell::Source;

constexpr std::size_t most_rows_tried = 24;
constexpr std::size_t longest_chain = 64;
constexpr double largest_field = 1e9;

/// In the order in which they are tried: the first that serves makes the plainest witness.
constexpr Kinds sample_kinds[] = {kind::iri,    kind::number,  kind::string, kind::moment,
                                  kind::tagged, kind::boolean, kind::blank,  kind::triple};

bool is_cast(const Expr& call) {
  return call.op == Op::cast || (call.op == Op::extension && call.args.size() == 1 &&
                                 call.term.text().starts_with(vocabulary::xsd));
}

}  // namespace

Steering::At Steering::resolved(At at) const {
  const Expr* expression = &at.expression;
  const Formula* scope = &at.scope;
  for (std::size_t i = 0; expression->op == Op::variable && i < longest_chain; ++i) {
    const Cell& cell = instance_.sketch.cells[scope->cell_of(expression->var)];
    if (cell.source != Source::formula) break;
    scope = &cell.formula;
    expression = scope->expression;
  }
  return {*expression, *scope};
}

bool Steering::is_steerable(At at) const {
  if (at.op() == Op::variable)
    return !instance_.sources(at.scope.cell_of(at.expression.var)).empty();
  return std::ranges::any_of(at.expression.args, [&](const Expr& part) {
    return is_steerable({part, at.scope});
  });
}

bool Steering::set_cell(CellId cell, Term target) {
  if (!target.is_definite() || !proceed()) return false;
  const Cell& about = instance_.sketch.cells[cell];
  if (about.is_chosen()) return instance_.choose(cell, target);
  if (about.source == Source::formula) {
    return set_value({*about.formula.expression, about.formula}, target);
  }
  if (about.source == Source::triple) {
    return target.is_triple() && set_cell(about.keys[0], target.subject()) &&
           set_cell(about.keys[1], target.predicate()) && set_cell(about.keys[2], target.object());
  }
  if (about.source == Source::text)
    return set_cell_text(about.other, std::string(target.text()), true);
  if (about.source != Source::column) return about.term == target;
  const Values& values = *about.values;
  instance_.budget().spend(values.row_count);
  std::size_t row = 0;
  while (row < values.row_count &&
         values.cells[row * values.variables.size() + about.column] != target) {
    ++row;
  }
  if (row == values.row_count) row = choose(std::min(values.row_count, most_rows_tried));
  return instance_.choose(about.other, terms().integer(static_cast<std::int64_t>(row)));
}

bool Steering::set_value(At at, Term target) {
  if (!target || target.is_arbitrary() || !proceed()) return false;
  if (is_cast(at.expression)) return set_cast(at, target);
  const std::string text(target.text());
  switch (at.op()) {
    case Op::constant: return at.expression.term == target;
    case Op::variable: return set_cell(at.scope.cell_of(at.expression.var), target);
    case Op::if_then_else:
    case Op::coalesce: {
      std::size_t branch = 0;
      return choose_branch(at, branch) && set_value(at[branch], target);
    }
    case Op::datatype: {
      if (!target.is_iri()) return false;
      if (text == vocabulary::rdf_dir_lang_string) return set_direction(at[0], Direction::ltr);
      const Term present = value(at[0]);
      return set_value(at[0], present.is_literal() && choose(2) == 0
                                  ? terms().literal(present.text(), target)
                                  : sample_of_datatype(terms(), target));
    }
    case Op::extension: return set_engine_call(at, target);
    case Op::triple:
    case Op::subject:
    case Op::predicate:
    case Op::object: return set_triple_call(at, target);
    case Op::langdir:
      return set_direction(at[0], text == "ltr"   ? Direction::ltr
                                  : text == "rtl" ? Direction::rtl
                                                  : Direction::none);
    case Op::iri: return set_text(at[0], text);
    case Op::strdt: return set_text(at[0], text);
    case Op::strlang:
      return set_text(at[0], text) && set_text(at[1], std::string(target.language()));
    default: break;
  }
  if (must_be(family_of(target), kind::boolean)) {
    return set_truth(at, family_of(target) == kind::true_value);
  }
  if (const auto number = approximate_number(target)) return set_arithmetic(at, *number);
  if (const auto moment = moment_of(target);
      moment && (at.op() == Op::add || at.op() == Op::subtract)) {
    const auto stride = static_cast<unsigned>(choose(3));
    return set_value(at[0], stride == 0 ? target : beyond(terms(), target, stride == 1, 2));
  }
  return set_text(at, text) && (target.language().empty() || set_language(at, target.language()));
}

bool Steering::set_arithmetic(At at, double target) {
  switch (at.op()) {
    case Op::strlen: return set_length(at[0], target);
    case Op::unary_minus: return set_value(at[0], number_term(terms(), -target));
    case Op::unary_plus:
    case Op::round:
    case Op::ceil:
    case Op::floor: return set_value(at[0], number_term(terms(), target));
    case Op::abs: return set_value(at[0], number_term(terms(), choose(2) == 0 ? target : -target));
    case Op::extension: return set_engine_call(at, number_term(terms(), target));
    case Op::subtract:
      if (moment_of(value(at[0])) || moment_of(value(at[1]))) {
        if (eval::is_for_wikidata(instance_.prepared.query) && choose(2) == 0)
          return set_days_between(at, target);
      }
      break;
    case Op::add:
    case Op::multiply:
    case Op::divide: break;
    default: return set_date_field(at, target);
  }
  const bool moves_right = is_steerable(at[1]) && (!is_steerable(at[0]) || choose(2) == 1);
  const At fixed = at[moves_right ? 0 : 1];
  if (!set_kind(fixed, kind::number)) return false;
  const std::optional<double> other = approximate_number(value(fixed));
  if (!other) return false;
  double needed = target - *other;
  if (at.op() == Op::subtract) needed = moves_right ? *other - target : target + *other;
  if (at.op() == Op::multiply) needed = target / *other;
  if (at.op() == Op::divide) needed = moves_right ? *other / target : target * *other;
  // Rounding swallows what is added to a large enough double.
  const bool adds = at.op() == Op::add || at.op() == Op::subtract;
  if (adds && value(at[moves_right ? 1 : 0]) == number_term(terms(), target) && choose(2) == 1) {
    needed = 1e300;
  }
  const std::size_t rounding = needed == std::floor(needed) ? 0 : choose(3);
  if (rounding > 0) needed = rounding == 1 ? std::ceil(needed) : std::floor(needed);
  return set_value(at[moves_right ? 1 : 0], number_term(terms(), needed));
}

bool Steering::set_date_field(At at, double target) {
  if (at.arity() != 1 || target != std::floor(target) || std::abs(target) > largest_field) {
    return false;
  }
  Moment moment = moment_of(value(at[0])).value_or(Moment{});
  const int field = static_cast<int>(target);
  switch (at.op()) {
    case Op::year: moment.year = field; break;
    case Op::month: moment.month = field; break;
    case Op::day: moment.day = field; break;
    case Op::hours: moment.hour = field; break;
    case Op::minutes: moment.minute = field; break;
    case Op::seconds: moment.second = field; break;
    default: return false;
  }
  const bool in_range = moment.month >= 1 && moment.month <= 12 && moment.day >= 1 &&
                        moment.day <= 31 && moment.year != 0 && (at.op() == Op::year || field >= 0);
  if (!in_range) return false;
  Term date = moment_literal(terms(), moment, vocabulary::xsd_date_time);
  if (!is_well_typed(date)) {
    // The day does not exist in that month, or in that year.
    if (at.op() == Op::day) moment.month = 1;
    if (at.op() != Op::day) moment.day = 1;
    date = moment_literal(terms(), moment, vocabulary::xsd_date_time);
  }
  return is_well_typed(date) && set_value(at[0], date);
}

bool Steering::set_cast(At at, Term target) {
  const std::string text(target.text());
  if (at.expression.term.text() == vocabulary::xsd_string) return set_text(at[0], text, true);
  const Kinds accepted = kinds_of(at[0]);
  if (const auto number = approximate_number(target);
      number && must_be(accepted, kind::boolean | kind::unbound)) {
    return set_truth(at[0], *number != 0);
  }
  const bool takes_value = may_be(accepted, family_of(target)) && choose(2) == 0;
  return takes_value ? set_value(at[0], target) : set_text(at[0], text);
}

bool Steering::choose_branch(At choice, std::size_t& branch) {
  if (choice.op() == Op::coalesce) {
    branch = choose(choice.arity());
    return branch < choice.arity();
  }
  branch = 1 + choose(2);
  return set_truth(choice[0], branch == 1);
}

bool Steering::set_cell_kind(CellId cell, Kinds kinds) {
  if (must_be(family_of(instance_.value(cell)), kinds) && !instance_.has_failed(cell)) return true;
  if (!proceed()) return false;
  const Cell& about = instance_.sketch.cells[cell];
  if (about.source == Source::formula) {
    return set_kind({*about.formula.expression, about.formula}, kinds & about.kinds);
  }
  if (about.source == Source::text) return set_cell_kind(about.other, kind::term);
  Kinds options[std::size(sample_kinds)];
  const auto fits = [&](Kinds option) {
    return may_be(option, kinds & about.kinds & terms_in(instance_.prepared.query.version));
  };
  const auto count = std::ranges::copy_if(sample_kinds, options, fits).out - options;
  if (count == 0) return false;
  const Kinds chosen = options[choose(static_cast<std::size_t>(count))] & kinds;
  // Numbers differ from cell to cell, so that differences and quotients are not degenerate.
  return set_cell(cell, chosen == kind::number
                            ? terms().integer(cell + 1)
                            : sample_of(terms(), chosen, instance_.name_of(cell)));
}

bool Steering::set_kind(At at, Kinds kinds) {
  if (at.op() == Op::variable) return set_cell_kind(at.scope.cell_of(at.expression.var), kinds);
  if (must_be(family_of(value(at)), kinds)) return true;
  if (!proceed() || !may_be(kinds_of(at), kinds)) return false;
  if (!may_be(kinds_of(at), kinds & kind::term)) return set_error(at);
  const Kinds truths = kinds & kind::boolean;
  if (must_be(kinds_of(at), kind::boolean | kind::unbound) && truths != kind::boolean) {
    return set_truth(at, truths == kind::true_value);
  }
  if (is_cast(at.expression)) return set_cast(at, sample_of_datatype(terms(), at.expression.term));
  switch (at.op()) {
    case Op::if_then_else:
    case Op::coalesce: {
      std::size_t branch = 0;
      return choose_branch(at, branch) && set_kind(at[branch], kinds);
    }
    case Op::add:
    case Op::subtract:
    case Op::multiply:
    case Op::divide:
      if (at.op() != Op::multiply && at.op() != Op::divide && choose(2) == 1) {
        return set_kind(at[0], kind::moment) && set_kind(at[1], kind::moment | kind::other);
      }
      return set_kind(at[0], kind::number) && set_kind(at[1], kind::number);
    case Op::strlang: return set_kind(at[0], kind::string) && set_text(at[1], "en");
    case Op::strdt: {
      const Term datatype = value(at[1]);
      return datatype.is_iri() && set_value(at, sample_of_datatype(terms(), datatype));
    }
    case Op::iri:
      return choose(2) == 0 ? set_kind(at[0], kind::iri | kind::string)
                            : set_text(at[0], std::string(data_namespace) + "minted");
    case Op::constant: return false;
    case Op::extension: return set_engine_call(at, {});
    case Op::subject:
    case Op::predicate:
    case Op::object: return set_triple_call(at, sample_of(terms(), kinds & kinds_of(at), "part"));
    default:
      return signature_of(at.expression) ? set_operand_kinds(at) : set_truth(at, choose(2) == 0);
  }
}

bool Steering::set_error(At call) {
  if (call.arity() == 0) return false;
  const At operand = call[choose(call.arity())];
  return set_kind(operand, choose(2) == 0 ? kind::iri : kind::string);
}

bool Steering::set_operand_kinds(At call) {
  const std::optional<Signature> signature = signature_of(call.expression);
  for (std::size_t i = 0; signature && i < call.arity(); ++i) {
    if (!set_kind(call[i], without(signature->accepts(i), kind::blank))) return false;
  }
  return true;
}

}  // namespace sparqlens::analysis::search
