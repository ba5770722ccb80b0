#include "analyzer/smt/model/valuation.h"

#include <algorithm>
#include <cmath>

#include "analyzer/rdf/decimal.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/language.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/smt/solver.h"
#include "analyzer/text/characters.h"

namespace sparqlens::smt {

bool is_writable(Term term) {
  if (term.is_iri()) {
    return has_scheme(term.text()) && std::ranges::all_of(term.text(), is_iri_byte);
  }
  if (!term.is_literal()) return term.is_blank();
  if (term.datatype().text() == vocabulary::rdf_lang_string)
    return is_language_tag(term.language());
  return is_writable(term.datatype());
}

Valuation::Valuation(Model& model, Theory& theory, Calculator& calculator)
    : model_(model), theory_(theory), calculator_(calculator) {}

std::string Valuation::unused_name(Node unknown) {
  if (unknowns_.empty()) {
    for (const Node constant : unknown->owner->constants()) {
      const Term term = constant->term;
      if (term.is_iri() && term.text().starts_with(example_namespace)) {
        names_.emplace(term.text().substr(example_namespace.size()));
      }
    }
  }
  std::string stem(unknown->symbol->name);
  std::erase_if(stem, [](char c) { return !is_letter(c) && !is_digit(c) && c != '_'; });
  if (std::ranges::none_of(stem, is_letter)) stem = "node";
  std::string name = stem;
  for (int number = 2; !names_.insert(name).second; ++number) name = stem + std::to_string(number);
  return name;
}

std::size_t Valuation::index_of(Node unknown) {
  const auto [entry, is_new] = indices_.try_emplace(model_.element(unknown), unknowns_.size());
  if (!is_new) return entry->second;
  std::string name = unused_name(unknown);
  const Node constant = model_.constant(unknown);
  const bool is_constant = constant && (!constant->term || is_writable(constant->term));
  const Term value = is_constant ? constant->term : like_model(unknown, name);
  unknowns_.push_back({unknown, std::move(name), value, is_constant});
  return entry->second;
}

Term Valuation::sample(Kinds kind, std::string_view name) {
  TermPool& pool = terms();
  const auto iri = [&](std::string_view local) {
    return pool.iri(std::string(example_namespace).append(local));
  };
  switch (kind) {
    case kind::unbound: return {};
    case kind::blank: return pool.blank(name);
    case kind::string: return pool.string(name);
    case kind::tagged: return pool.tagged(name, "en");
    case kind::integer: return pool.integer(1);
    case kind::decimal: return pool.literal("1.5", vocabulary::xsd_decimal);
    case kind::floating: return pool.literal("1.0E0", vocabulary::xsd_double);
    case kind::boolean: return pool.boolean(true);
    case kind::date_time: return moment_literal(pool, {}, vocabulary::xsd_date_time);
    case kind::date: return moment_literal(pool, {.zone_minutes = {}}, vocabulary::xsd_date);
    case kind::ill_typed: return pool.literal(name, vocabulary::xsd_integer);
    case kind::other: return pool.literal(name, iri("datatype"));
    default: return iri(name);
  }
}

Term Valuation::like_model(Node unknown, std::string_view name) {
  const Kinds kind = model_.kind(unknown);
  if ((kind & (kind::number | kind::moment)) == 0) return sample(kind, name);
  if (kind == kind::floating && model_.truth(theory_.posed_nan(unknown)) == true) {
    return terms().literal("NaN", vocabulary::xsd_double);
  }
  const std::optional<std::string> digits = model_.digits(theory_.posed_value(unknown));
  const std::optional<Decimal> number = digits ? Decimal::parse(*digits) : std::nullopt;
  if (!number) return sample(kind, name);
  if ((kind & kind::moment) != 0) {
    Moment moment = moment_at(number->floor().to_double());
    if (kind == kind::date) moment.zone_minutes.reset();
    return moment_literal(terms(), moment, sample(kind, name).datatype().text());
  }
  const bool lacks_point = kind == kind::decimal && number->is_integer();
  return terms().literal(number->to_string() + (lacks_point ? ".0" : ""),
                         sample(kind, name).datatype());
}

bool Valuation::collect(Node node, std::vector<std::size_t>& indices) {
  node->owner->spend(1);
  node = chosen(node);
  if (is_unknown(node)) {
    const std::size_t index = index_of(node);
    if (std::ranges::find(indices, index) == indices.end()) indices.push_back(index);
    return false;
  }
  if (node->shape == Shape::call && !node->plays(Role::operation)) return node->plays(Role::clock);
  bool reads_clock = false;
  for (const Node argument : node->args) reads_clock = collect(argument, indices) || reads_clock;
  return reads_clock;
}

void Valuation::set(std::size_t index, Term value) {
  unknowns_[index].value = value;
  known_.clear();
}

void Valuation::set_clock(std::size_t instant) {
  if (instant != instant_) known_.clear();
  instant_ = instant;
}

Term Valuation::value(Node term) {
  term = chosen(term);
  if (term->is_constant()) return term->term;
  if (is_unknown(term)) return unknowns_[index_of(term)].value;
  if (const auto known = known_.find(term->id); known != known_.end()) return known->second;
  const Term result = compute(term);
  known_.emplace(term->id, result);
  return result;
}

Term Valuation::compute(Node term) {
  if (term->plays(Role::clock)) {
    return terms().literal(replay_instants[instant_], vocabulary::xsd_date_time);
  }
  if (!term->plays(Role::operation)) return terms().arbitrary();
  std::vector<Term> args;
  args.reserve(term->args.size());
  for (const Node argument : term->args) args.push_back(value(argument));
  // Engines differ on NaN, so whether to rely on the standard is left to the replay.
  const auto is_number = [](Term arg) { return approximate_number(arg).has_value(); };
  const auto is_nan = [](Term arg) { return std::isnan(*approximate_number(arg)); };
  const Op op = term->symbol->op;
  if ((op == Op::equal || op == Op::less || op == Op::less_equal) &&
      std::ranges::all_of(args, is_number) && std::ranges::any_of(args, is_nan)) {
    return terms().boolean(false);
  }
  return calculator_.apply(op, args, term->symbol->term);
}

bool Valuation::holds(const Literal& condition) {
  const Term first = value(condition.atom->args[0]);
  if (first.is_arbitrary()) return false;
  if (condition.atom->shape == Shape::has_kind) {
    return ((kind_of(first) & condition.atom->kinds) != 0) == condition.value;
  }
  const Term second = value(condition.atom->args[1]);
  return !second.is_arbitrary() && (first == second) == condition.value;
}

}  // namespace sparqlens::smt
