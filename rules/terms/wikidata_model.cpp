#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analyzer/algebra/walk.h"
#include "analyzer/text/characters.h"
#include "rules/support/context.h"
#include "rules/support/names.h"
#include "rules/support/vocabularies/well_known.h"
#include "rules/support/vocabularies/wikibase.h"

namespace sparqlens::rules {
namespace {

using wikibase::ModelNode;

/// The identifier that a name such as `q5` or `31` was meant to be; empty if it is none.
std::string meant_id(std::string_view name, char usual_letter) {
  const std::string id =
      !name.empty() && is_digit(name[0]) ? usual_letter + std::string(name) : to_upper(name);
  return is_wikidata_id(id) ? id : "";
}

void check_names(Source& source) {
  for (const auto& [span, iri] : source.parsed.iris) {
    const bool is_entity = iri.text().starts_with(wikibase::entities);
    if (!is_entity && !iri.text().starts_with(wikibase::properties)) continue;
    const std::string_view name = iri.text().substr(iri.text().rfind('/') + 1);
    if (is_wikidata_id(name) && (is_entity || name[0] == 'P')) continue;
    const std::string_view name_space = iri.text().substr(0, iri.text().size() - name.size());
    const std::string id = meant_id(name, is_entity ? 'Q' : 'P');
    if (id.empty() || (is_entity && name_space != wikibase::entities)) continue;
    if (rests_on_hole(source, span)) continue;
    const bool is_item = !is_entity && id[0] != 'P';
    const std::string meant = spelling_of(
        source, fmt::format("{}{}", is_item ? wikibase::entities : name_space, id), span.begin);
    source
        .report(wikidata_model, span,
                fmt::format("Wikidata has no {}: {}", source.quote(span),
                            is_item ? "that namespace holds only properties"
                                    : "an identifier starts with a capital letter"),
                fmt::format("did you mean `{}`?", meant))
        .fix = replacing(span, meant);
  }
}

/// What a pattern says that a variable is.
struct Claim {
  ModelNode node = ModelNode::any;
  /// The property of a statement, where it is known.
  std::string_view property;
  Span span;
};

Claim claim_of(const Slot& predicate, const wikibase::ModelLink& link,
               ModelNode wikibase::ModelLink::*end) {
  return {link.*end, link.*end == ModelNode::statement ? link.property : "", predicate.span};
}

std::string in_words(const Claim& claim) {
  if (claim.property.empty()) return std::string(wikibase::name_of(claim.node));
  return fmt::format("a statement of {}", claim.property);
}

bool agree(const Claim& a, const Claim& b) {
  if (a.node == ModelNode::statement && b.node == ModelNode::statement) {
    return a.property.empty() || b.property.empty() || a.property == b.property;
  }
  return wikibase::may_be_same(a.node, b.node);
}

std::string_view remedy_for(ModelNode a, ModelNode b) {
  const auto has = [&](ModelNode node) { return a == node || b == node; };
  if (a == b) return "`p:` and `ps:` must name the same property; a qualifier takes `pq:`";
  if (has(ModelNode::full_value)) {
    return "the parts of a date, quantity or coordinate hang on the node that `psv:`, `pqv:` or "
           "`prv:` leads to";
  }
  if (has(ModelNode::reference)) {
    return "`prov:wasDerivedFrom` leads from a statement to a reference, and `pr:` from there to "
           "its values";
  }
  return "`wdt:` leads straight to a value; `p:` leads to the statement, which has its value "
         "under `ps:` and its qualifiers under `pq:`";
}

class MisfitFinder {
 public:
  explicit MisfitFinder(Context& context)
      : context_(context), claims_(context.query.variables.size()) {}

  /// Holds the mandatory patterns against each other, and then each further part against them.
  void check_part(const Pattern& part) {
    const std::size_t before = replaced_.size();
    Rest rest;
    add_mandatory(part, rest);
    for (const TriplePattern* triple : rest.common) add_common(*triple);
    for (const Pattern* inner : rest.parts) check_part(*inner);
    for (; replaced_.size() > before; replaced_.pop_back()) {
      claims_[replaced_.back().first] = replaced_.back().second;
    }
  }

 private:
  struct Rest {
    std::vector<const Pattern*> parts;
    /// With a predicate that other data uses too.
    std::vector<const TriplePattern*> common;
  };

  void add_mandatory(const Pattern& pattern, Rest& rest) {
    if (context_.scopes.place(pattern).in_vendor_service) return;
    if (const auto* bgp = pattern.as<Bgp>()) {
      for (const TriplePattern& triple : bgp->triples) add(triple, rest);
    } else if (const auto* path = pattern.as<Path>()) {
      add(*path, pattern.span);
    } else if (const auto* values = pattern.as<Values>()) {
      add(*values, pattern.span);
    } else if (const auto* filter = pattern.as<Filter>()) {
      for (const Expr& condition : filter->conditions) add(condition);
    } else if (const auto* optional = pattern.as<LeftJoin>()) {
      add_sole_sources(*optional->right);
    }
    const bool has_sides = pattern.as<LeftJoin>() != nullptr || pattern.as<Minus>() != nullptr;
    bool is_mandatory = pattern.as<Union>() == nullptr;
    for_each_operand(pattern, [&](const Pattern& operand) {
      if (is_mandatory) {
        add_mandatory(operand, rest);
      } else {
        rest.parts.push_back(&operand);
      }
      is_mandatory = is_mandatory && !has_sides;
    });
    for_each_expression(pattern, [&](const Expr& root) {
      walk(root, [&](const Expr& part) {
        if (part.pattern) rest.parts.push_back(part.pattern.get());
      });
    });
  }

  void add(const TriplePattern& triple, Rest& rest) {
    const Slot& predicate = triple.predicate;
    if (triple.magic || !predicate.term.is_iri() || rests_on_hole(context_, predicate.span)) return;
    if (predicate.term.text() == wikibase::derived_from ||
        predicate.term.text() == wikibase::label) {
      rest.common.push_back(&triple);
    }
    const wikibase::ModelLink link = wikibase::link_of(predicate.term.text());
    if (link.subject == ModelNode::any) check_predicate(predicate.term, predicate.span);
    add(triple.subject, claim_of(predicate, link, &wikibase::ModelLink::subject));
    add(triple.object, claim_of(predicate, link, &wikibase::ModelLink::object));
  }

  /// What an OPTIONAL alone leads to is meant by the patterns that go on from there.
  void add_sole_sources(const Pattern& body) {
    const Scopes& scopes = context_.scopes;
    const auto is_source = [&](std::uint32_t index) {
      return !scopes.binders()[index].is_subject() && !scopes.binders()[index].passes_on;
    };
    for (const Binder& binder : scopes.binders_in(body)) {
      if (binder.triple == nullptr || binder.magic || binder.is_subject()) continue;
      const Slot& predicate = binder.triple->predicate;
      if (!predicate.term.is_iri() || claims_[binder.var].node != ModelNode::any ||
          !scopes.shows(binder, body) || rests_on_hole(context_, predicate.span)) {
        continue;
      }
      if (std::ranges::count_if(scopes.binders_of(binder.var), is_source) == 1) {
        const wikibase::ModelLink link = wikibase::link_of(predicate.term.text());
        add(binder.triple->object, claim_of(predicate, link, &wikibase::ModelLink::object));
      }
    }
  }

  void add(const Values& values, Span span) {
    if (values.row_count == 0 || context_.touches_hole(span)) return;
    const std::size_t width = values.variables.size();
    for (std::size_t column = 0; column < width; ++column) {
      bool has_entities = true;
      for (std::size_t i = column; i < values.cells.size(); i += width) {
        has_entities = has_entities && wikibase::node_of(values.cells[i]) == ModelNode::entity;
      }
      const VarUse use = values.variables[column];
      if (has_entities) add(Slot{{}, use.var, use.span}, {ModelNode::entity, {}, span});
    }
  }

  void add(const Expr& test) {
    if (test.op != Op::equal || test.args[0].op != Op::variable) return;
    if (wikibase::node_of(test.args[1].term) != ModelNode::entity ||
        test.args[1].op != Op::constant || context_.touches_hole(test.span)) {
      return;
    }
    add(Slot{{}, test.args[0].var, test.args[0].span}, {ModelNode::entity, {}, test.span});
  }

  void add(const Path& path, Span span) {
    check_predicates(path.path, span);
    const PathExpr& step = path.path.parts.empty() ? path.path : path.path.parts.front();
    const bool repeats = path.path.op == PathOp::one_or_more ||
                         (path.path.op == PathOp::zero_or_more && path.object.term.is_iri() &&
                          wikibase::node_of(path.object.term) == ModelNode::entity);
    if (repeats && step.op == PathOp::link && !context_.touches_hole(span) &&
        wikibase::link_of(step.iri.text()).subject == ModelNode::entity) {
      add(path.subject, {ModelNode::entity, {}, span});
    }
  }

  /// Such a triple counts only beside a statement or a reference.
  void add_common(const TriplePattern& triple) {
    const auto is = [&](const Slot& slot, ModelNode node) {
      return slot.is_variable() && claims_[slot.var].node == node;
    };
    if (triple.predicate.term.text() == wikibase::label) {
      if (!is(triple.subject, ModelNode::statement)) return;
      return add(triple.subject, {ModelNode::entity, {}, triple.predicate.span});
    }
    if (!is(triple.subject, ModelNode::statement) && !is(triple.object, ModelNode::reference))
      return;
    add(triple.subject, {ModelNode::statement, {}, triple.predicate.span});
    add(triple.object, {ModelNode::reference, {}, triple.predicate.span});
  }

  void add(const Slot& slot, const Claim& claim) {
    if (claim.node == ModelNode::any) return;
    if (!slot.is_variable()) {
      const Claim fact{wikibase::node_of(slot.term), {}, slot.span};
      if (!agree(fact, claim) && !rests_on_hole(context_, slot.span)) report(slot, fact, claim);
      return;
    }
    Claim& known = claims_[slot.var];
    if (!agree(known, claim)) return report(slot, known, claim);
    if (known.node != ModelNode::any && (claim.property.empty() || !known.property.empty())) return;
    replaced_.emplace_back(slot.var, known);
    known = claim;
  }

  void report(const Slot& slot, const Claim& known, const Claim& claim) {
    // One wrong link makes each pattern on that variable wrong.
    if (!reported_.insert(known.span).second) return;
    const bool is_named = !slot.is_variable() || context_.is_written(slot.var);
    const std::string node = is_named ? context_.quote(slot.span) : "the node between these steps";
    Diagnostic& finding = context_.report(
        wikidata_model, claim.span,
        fmt::format("{} needs {}, but {} is {}", context_.quote(claim.span), in_words(claim), node,
                    in_words(known)),
        known.node == ModelNode::predicate ? "a property is described under its `wd:` name"
                                           : std::string(remedy_for(known.node, claim.node)));
    if (slot.is_variable())
      finding.related.push_back({known.span, "this makes it " + in_words(known)});
  }

  void check_predicates(const PathExpr& path, Span span) {
    for (const PathExpr& part : path.parts) check_predicates(part, span);
    if (!path.iri || wikibase::node_of(path.iri) != ModelNode::entity) return;
    for (const syntax::WrittenIri& written : context_.parsed.iris) {
      if (written.iri != path.iri || !span.contains(written.span)) continue;
      if (!rests_on_hole(context_, written.span)) check_predicate(path.iri, written.span);
      return;
    }
  }

  void check_predicate(Term predicate, Span span) {
    const std::string_view id = predicate.text().substr(predicate.text().rfind('/') + 1);
    if (predicate.text().starts_with(wikibase::no_values)) {
      context_.report(wikidata_model, span,
                      context_.quote(span) + " is a class, and never a predicate",
                      fmt::format("write `a {}`", context_.source(span)));
    } else if (wikibase::node_of(predicate) == ModelNode::entity) {
      Diagnostic& finding = context_.report(
          wikidata_model, span, context_.quote(span) + " is an entity, and never a predicate",
          "a predicate is a property under `wdt:` or `p:`, such as `wdt:P31`");
      if (!id.starts_with('P')) return;
      const std::string meant =
          spelling_of(context_, fmt::format("{}direct/{}", wikibase::properties, id), span.begin);
      finding.help = fmt::format("did you mean `{}`?", meant);
      finding.fix = replacing(span, meant);
    }
  }

  Context& context_;
  std::vector<Claim> claims_;
  /// What the parts that are being checked have changed in `claims_`.
  std::vector<std::pair<VarId, Claim>> replaced_;
  std::set<Span> reported_;
};

void check_patterns(Context& context) {
  const auto is_wikidata = [](const syntax::WrittenIri& written) {
    return written.iri.text().starts_with(wikibase::site);
  };
  if (std::ranges::any_of(context.parsed.iris, is_wikidata)) {
    MisfitFinder(context).check_part(*context.query.root);
  }
}

}  // namespace

const Rule wikidata_model{
    .name = "wikidata-model",
    .severity = Severity::warning,
    .summary = "The pattern cannot match in Wikibase's data model.",
    .explanation = R"(Each prefix of a Wikidata property links one kind of node to another. `wdt:`
leads from an entity straight to a value, and `p:` to a statement. From a statement, `ps:` of the
same property leads to the value, `pq:` to a qualifier, `psv:` and `pqv:` to the parts of a value,
and `prov:wasDerivedFrom` to a reference, which has `pr:`. A pattern that takes one node for two
kinds matches nothing.

The rule also reports `wd:` as a predicate, an item under a property's prefix, and an identifier
without its capital letter. The verdicts hold for any data, and do not rest on this model.)",
    .firing = "SELECT ?person ?start { ?person wdt:P39 ?post . ?post pq:P580 ?start }",
    .quiet = "SELECT ?person ?start { ?person p:P39 ?post . ?post pq:P580 ?start }",
    .dialect = Dialect::wikidata,
    .check_source = check_names,
    .check_query = check_patterns,
    .needs_preset = true,
    .tolerates = Holes::patterns,
};

}  // namespace sparqlens::rules
