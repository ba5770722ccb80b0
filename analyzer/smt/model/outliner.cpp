#include "analyzer/smt/model/outliner.h"

#include <algorithm>
#include <unordered_map>

#include "analyzer/rdf/decimal.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::smt {

namespace {

using Index = Outline::Index;

class Outliner {
 public:
  Outliner(const Support& support, Theory& theory)
      : support_(support), model_(support.model()), theory_(theory), terms_(theory.terms()) {
    add({.kinds = kind::unbound});
  }

  Outline run(bool compares) {
    if (compares) add_facts(World::early, false);
    add_facts(World::late, compares);
    for (const Node label : support_.labels()) {
      const Index entity = index_of(label->args[0]);
      const Index predicate = constant(label->symbol->term);
      const Index text = index_of(label);
      outline_.quads.push_back(
          {entity, predicate, text, constant(terms_.iri(vocabulary::label_service))});
    }
    for (const auto& [atom, holds] : support_.conditions()) {
      const bool is_equality = atom->shape == Shape::equality;
      outline_.conditions.push_back({index_of(atom->args[0]),
                                     is_equality ? index_of(atom->args[1]) : 0,
                                     is_equality ? 0 : atom->kinds, holds});
    }
    return std::move(outline_);
  }

 private:
  void add_facts(World world, bool is_added) {
    for (const Node fact : support_.facts(triple_relation, world)) {
      outline_.quads.push_back({index_of(fact->args[1]), index_of(fact->args[2]),
                                index_of(fact->args[3]), index_of(fact->args[0]), is_added});
    }
    for (const Node fact : support_.facts(graph_relation, world)) {
      const Index name = index_of(fact->args[0]);
      if (std::ranges::count(outline_.quads, name, &Outline::Quad::graph) != 0) continue;
      const Index filler = add({.op = Op::variable, .kinds = kind::iri, .kind = kind::iri});
      outline_.quads.push_back({filler, filler, filler, name, is_added});
    }
  }

  Index add(Outline::Entry entry) {
    outline_.entries.push_back(std::move(entry));
    return static_cast<Index>(outline_.entries.size() - 1);
  }

  Index constant(Term term) {
    if (!term) return 0;
    Index& known = constants_[term];
    if (known == 0) known = add({.term = term, .kinds = encoded_kind(term)});
    return known;
  }

  Index index_of(Node node) {
    node->owner->spend(1);
    node = model_.chosen(node);
    if (node->is_constant()) return constant(node->term);
    if (node->plays(SymbolRole::unknown) || node->plays(SymbolRole::label)) return unknown(node);
    if (!node->plays(SymbolRole::operation) && !node->plays(SymbolRole::clock)) {
      return constant(terms_.arbitrary());
    }
    if (const auto known = calls_.find(node->id); known != calls_.end()) return known->second;
    Outline::Entry call{.op = node->plays(SymbolRole::clock) ? Op::now : node->symbol->op,
                        .term = node->symbol->term,
                        .kinds = node->kinds};
    for (const Node argument : node->args) call.args.push_back(index_of(argument));
    return calls_[node->id] = add(std::move(call));
  }

  Index unknown(Node node) {
    const Node equal = model_.constant(node);
    if (equal && !equal->term) return 0;
    Index& known = unknowns_[model_.element(node)];
    if (known == 0) {
      known = add({.op = Op::variable,
                   .term = equal ? equal->term : number_or_date(node),
                   .kind = model_.kind(node),
                   .name = node->symbol->name});
    }
    outline_.entries[known].kinds &= node->kinds;
    return known;
  }

  /// Empty unless the model places it on the line of numbers.
  Term number_or_date(Node unknown) {
    const Kinds kind = model_.kind(unknown);
    if ((kind & (kind::number | kind::moment)) == 0) return {};
    if (kind == kind::floating && model_.truth(theory_.posed_nan(unknown)) == true) {
      return terms_.literal("NaN", vocabulary::xsd_double);
    }
    const std::optional<std::string> digits = model_.digits(theory_.posed_value(unknown));
    const std::optional<Decimal> number = digits ? Decimal::parse(*digits) : std::nullopt;
    if (!number) return {};
    if ((kind & kind::moment) != 0) {
      Moment moment = moment_at(number->floor().to_double());
      if (kind == kind::date) moment.zone_minutes.reset();
      return moment_literal(terms_, moment,
                            kind == kind::date ? vocabulary::xsd_date : vocabulary::xsd_date_time);
    }
    const bool lacks_point = kind == kind::decimal && number->is_integer();
    return terms_.literal(number->to_string() + (lacks_point ? ".0" : ""),
                          kind == kind::integer   ? vocabulary::xsd_integer
                          : kind == kind::decimal ? vocabulary::xsd_decimal
                                                  : vocabulary::xsd_double);
  }

  const Support& support_;
  Model& model_;
  Theory& theory_;
  TermPool& terms_;
  Outline outline_;
  std::unordered_map<Term, Index> constants_;
  /// By the model's element, and by the id of the node.
  std::unordered_map<std::uint32_t, Index> unknowns_, calls_;
};

}  // namespace

Outline outline_of(const Support& support, Theory& theory, bool compares) {
  return Outliner(support, theory).run(compares);
}

std::vector<std::size_t> entangled_with(const Outline& outline,
                                        std::span<const std::size_t> unmet) {
  const std::vector<Outline::Entry>& entries = outline.entries;
  std::vector<bool> is_read(entries.size());
  for (const std::size_t at : unmet) {
    is_read[outline.conditions[at].left] = is_read[outline.conditions[at].right] = true;
  }
  for (std::size_t at = entries.size(); at-- > 0;) {
    for (const Index argument : entries[at].args)
      is_read[argument] = is_read[argument] || is_read[at];
  }
  std::vector<bool> is_troubled(entries.size());
  for (std::size_t at = 0; at < entries.size(); ++at) {
    is_troubled[at] = (entries[at].op == Op::variable && is_read[at]) ||
                      std::ranges::any_of(entries[at].args, [&](Index argument) -> bool {
                        return is_troubled[argument];
                      });
  }
  std::vector<std::size_t> found;
  for (std::size_t at = 0; at < outline.conditions.size(); ++at) {
    const Outline::Condition& condition = outline.conditions[at];
    if (is_troubled[condition.left] || is_troubled[condition.right] ||
        std::ranges::count(unmet, at) != 0) {
      found.push_back(at);
    }
  }
  return found;
}

}  // namespace sparqlens::smt
