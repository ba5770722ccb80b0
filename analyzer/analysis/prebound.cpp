#include "analyzer/analysis/prebound.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/generalise.h"
#include "analyzer/analysis/questions.h"
#include "analyzer/syntax/dialects/vendors.h"

namespace sparqlens::analysis {

namespace {

using ByName = std::map<std::string, Term>;

bool stands_for_caller(const TriplePattern& triple, const QueryDraft& query) {
  return triple.magic && triple.subject.term.text() == syntax::engine_subject &&
         query.variables[triple.object.var].is_prebound;
}

/// Writes each prebound variable as its constant where data is matched, and binds it by VALUES for
/// all else. The patterns keep their ids.
class Substitution {
 public:
  Substitution(const Query& query, const ByName& values) : draft(query), values_(values) {
    draft.parameters.assign(values.begin(), values.end());
    walk_expressions(query, [&](const Expr& part) {
      if (part.op == Op::variable && query.variables[part.var].is_prebound) read_.insert(part.var);
    });
    walk(*draft.root, [&](Pattern& pattern) { rewrite(pattern); });
    for (auto* triples : {&draft.construct_template, &draft.triple_terms})
      std::ranges::for_each(*triples, [&](TriplePattern& triple) { put(triple); });
    for (Slot& resource : draft.described) put(resource);
  }

  QueryDraft draft;

 private:
  void put(Slot& slot) const {
    if (slot.is_variable() && draft.variables[slot.var].is_prebound)
      slot.term = values_.at(draft.variables[slot.var].name);
  }

  void put(TriplePattern& triple) const {
    for (Slot* slot : {&triple.subject, &triple.predicate, &triple.object}) put(*slot);
  }

  void rewrite(Pattern& pattern) {
    if (auto* path = std::get_if<Path>(&pattern.node)) {
      put(path->subject);
      put(path->object);
    } else if (auto* graph = std::get_if<Graph>(&pattern.node)) {
      put(graph->name);
    } else if (auto* bgp = std::get_if<Bgp>(&pattern.node)) {
      rewrite(*bgp, pattern);
    }
  }

  void rewrite(Bgp& bgp, Pattern& pattern) {
    Values row{.row_count = 1};
    const auto bind = [&](VarId var, Span span) {
      if (std::ranges::count(row.variables, var, &VarUse::var) > 0) return;
      row.variables.push_back({var, span});
      row.cells.push_back(values_.at(draft.variables[var].name));
    };
    std::erase_if(bgp.triples, [&](const TriplePattern& triple) {
      if (!stands_for_caller(triple, draft)) return false;
      bind(triple.object.var, triple.span);
      return true;
    });
    for (TriplePattern& triple : bgp.triples) {
      // The filters that a triple term is lowered to stand right above their triples.
      for (const Slot* slot : {&triple.subject, &triple.predicate, &triple.object}) {
        if (slot->is_variable() && read_.contains(slot->var)) bind(slot->var, slot->span);
      }
      put(triple);
    }
    if (row.cells.empty()) return;
    if (bgp.triples.empty()) {
      pattern.node = std::move(row);
      return;
    }
    const Span nowhere = row.variables.front().span;
    Join both;
    both.operands.push_back(
        std::make_unique<Pattern>(Pattern{std::move(row), nowhere, draft.pattern_count++}));
    both.operands.push_back(
        std::make_unique<Pattern>(Pattern{std::move(bgp), pattern.span, draft.pattern_count++}));
    pattern.node = std::move(both);
  }

  const ByName& values_;
  /// The prebound variables that an expression reads.
  std::set<VarId> read_;
};

/// A program that writes the value into the text leaves such a MINUS no variable to share, while
/// one that binds it does.
std::vector<OpaquePart> disputed_parts(const Query& query, const Facts& facts) {
  std::vector<OpaquePart> parts;
  walk(query, [&](const Pattern& pattern) {
    const auto* minus = pattern.as<Minus>();
    if (minus == nullptr) return;
    bool shares_prebound = false, shares_other = false;
    for (const auto& [var, kinds] : facts.of(*minus->right).entries()) {
      if (may_be(kinds, kind::unbound) || !facts.of(*minus->left).always_bound(var)) continue;
      (query.variables[var].is_prebound ? shares_prebound : shares_other) = true;
    }
    if (shares_prebound && !shares_other)
      parts.push_back({pattern.span, "a MINUS that shares only a prebound variable"});
  });
  return parts;
}

/// Values with which the query is likely to have a row. The search takes the caller for data, and
/// so chooses them like any other terms.
ByName likely_values(const Query& query, const Facts& facts, const Options& options,
                     ByName values) {
  const PreparedQuery prepared(query, facts, options.logic, options.effort);
  Inquiry inquiry(prepared, options);
  Analysis found;
  decide_satisfiability(inquiry, found);
  if (!found.satisfiable.witness()) return values;
  for (const Quad& quad : found.satisfiable.witness()->data()) {
    const std::string_view binds = quad.predicate.text();
    const auto own = values.find(std::string(binds.substr(binds.rfind(':') + 1)));
    if (quad.subject.text() == syntax::engine_subject && own != values.end())
      own->second = quad.object;
  }
  return values;
}

}  // namespace

Analysis analyse_prebound(const Query& query, const Options& options) {
  Facts facts(query, options.logic);
  const auto analyse_with = [&](const ByName& values, bool stands_for_any) {
    QueryDraft draft = Substitution(query, values).draft;
    if (stands_for_any) {
      for (const auto& entry : values) draft.stand_ins.push_back(entry.second);
    }
    std::ranges::move(disputed_parts(query, facts), std::back_inserter(draft.opaque));
    return analyse(*Query::seal(std::move(draft)), options);
  };
  ByName any;
  for (const Variable& variable : query.variables) {
    if (variable.is_prebound)
      any[variable.name] = query.terms->iri(std::string(any_term_namespace) + variable.name);
  }
  Analysis found = analyse_with(any, true);
  if (!found.satisfiable.is_known()) {
    const ByName likely = likely_values(query, facts, options, any);
    Analysis sample = likely != any ? analyse_with(likely, false) : Analysis();
    if (sample.satisfiable.is_witnessed()) {
      generalise(sample, found);
      static_cast<Verdicts&>(found) = std::move(sample);
    }
  }
  found.facts = std::move(facts);
  found.assumptions.emplace_back("template");
  return found;
}

}  // namespace sparqlens::analysis
