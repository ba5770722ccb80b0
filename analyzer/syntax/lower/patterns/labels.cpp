#include "analyzer/rdf/nquads.h"
#include "analyzer/syntax/lower/patterns/patterns.h"

namespace sparqlens::syntax {

namespace {

constexpr std::string_view service_parameter = "http://www.bigdata.com/rdf#serviceParam";

struct Suffix {
  std::string_view text, predicate;
};

/// The first that fits counts.
constexpr Suffix suffixes[] = {
    {"AltLabel", "http://www.w3.org/2004/02/skos/core#altLabel"},
    {"Label", "http://www.w3.org/2000/01/rdf-schema#label"},
    {"Description", "http://schema.org/description"},
};

std::vector<LabelBinding> automatic_bindings(Context& context) {
  std::vector<LabelBinding> bindings;
  for (const Node* shown : context.scope->shown) {
    context.findings.spend(shown->span, 1);
    const std::string_view name = shown->name();
    const auto* suffix =
        std::ranges::find_if(suffixes, [&](const Suffix& s) { return name.ends_with(s.text); });
    if (suffix == std::end(suffixes) || name == suffix->text) continue;
    const VarId entity = context.variable(name.substr(0, name.size() - suffix->text.size()));
    bindings.push_back(
        {{entity, shown->span}, context.use(*shown), context.terms().iri(suffix->predicate)});
  }
  return bindings;
}

VarUse as_variable(Context& context, const Slot& entity, std::vector<PatternPtr>& joined) {
  if (entity.is_variable()) return {entity.var, entity.span};
  const VarUse use{context.fresh(Variable::Origin::blank_node), entity.span};
  joined.push_back(context.pattern(Values{{use}, {entity.term}, 1}, entity.span));
  return use;
}

}  // namespace

bool is_label_request(const Node& group) {
  return std::ranges::none_of(group.subtree(), [](const Node& part) {
    return part.is(Symbol::Element) || part.is(Symbol::SubSelect) || part.is(Symbol::InnerNode) ||
           part.is(Symbol::Reifier) || part.is(Symbol::Annotation) ||
           (part.is(Symbol::Property) && part.first().is(Symbol::VAR)) ||
           (part.is(Symbol::Path) && !part.inner().is_token());
  });
}

std::vector<LabelBinding> lower_label_service(Context& context, const Node& group,
                                              std::vector<PatternPtr>& joined) {
  check_dots(context, group);
  const Override as_written(context.constants.as_written, true);
  Block block;
  for (const Node& part : group) {
    if (part.is(Symbol::Triples)) lower_triples(context, part, block);
  }
  std::erase_if(block.triples, [&](const TriplePattern& triple) {
    if (!triple.subject.term || triple.subject.term.text() != service_parameter) return false;
    std::string& parameters = context.scope->label_parameters;
    for (const Slot& slot : {triple.predicate, triple.object})
      parameters.append(parameters.empty() ? "" : " ").append(to_nquads(slot.term));
    return true;
  });
  if (block.triples.empty()) return automatic_bindings(context);
  std::vector<LabelBinding> bindings;
  for (const TriplePattern& triple : block.triples) {
    if (!triple.object.is_variable()) continue;
    bindings.push_back({as_variable(context, triple.subject, joined),
                        {triple.object.var, triple.object.span},
                        triple.predicate.term});
  }
  return bindings;
}

}  // namespace sparqlens::syntax
