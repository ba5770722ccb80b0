#include "analyzer/analysis/on_data/steps.h"

#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/eval/certainty/certainty.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::analysis {
namespace {

using Graphs = std::vector<const data::GraphUse*>;

/// Under these names, engines offer their default graph or the union of all.
bool is_graph_of_an_engine(std::string_view iri) {
  constexpr std::string_view starts[] = {"urn:x-arq:",
                                         "tag:stardog:api:context:",
                                         "http://www.ontotext.com/",
                                         "http://www.openrdf.org/schema/sesame#",
                                         "http://rdf4j.org/schema/",
                                         "http://www.bigdata.com/",
                                         "http://qlever.cs.uni-freiburg.de/"};
  return std::ranges::any_of(starts,
                             [&](std::string_view start) { return iri.starts_with(start); });
}

}  // namespace

bool is_known_iri(const Query& query, Term term) {
  return term.is_iri() && (query.stand_ins.empty() || eval::is_certain(query, term));
}

Term class_of(const Query& query, const Step& step) {
  const bool is_type = step.predicate != nullptr && step.predicate->term.is_iri() &&
                       step.predicate->term.text() == vocabulary::rdf_type;
  return is_type && is_known_iri(query, step.object->term) ? step.object->term : Term();
}

Steps::Steps(const Query& query, const data::Profile& profile, data::DefaultGraph default_graph)
    : query_(query), profile_(profile), default_graph_(default_graph) {
  Step outermost;
  // A dump may lack the names under which its store keeps it, so FROM rules nothing out.
  if (default_graph == data::DefaultGraph::own && query.from.empty() && !profile.is_partial)
    outermost.graphs = std::make_shared<Graphs>(Graphs{&profile.default_graph});
  collect(*query.root, outermost);
}

const Step* Steps::of(const void* part) const {
  const auto found = by_part_.find(part);
  return found != by_part_.end() ? found->second : nullptr;
}

void Steps::add(const void* part, Step step) {
  by_part_[part] = &steps_.emplace_back(std::move(step));
}

GraphChoice Steps::graphs_named(const Slot& name) const {
  const bool is_known = is_known_iri(query_, name.term);
  // Such a store gives the triples of a dump's default graph some name.
  const bool names_default = default_graph_ == data::DefaultGraph::merged;
  if (profile_.is_partial ||
      (is_known ? is_graph_of_an_engine(name.term.text()) : names_default || !name.is_variable()))
    return nullptr;
  const auto graphs = std::make_shared<Graphs>(Graphs{&profile_.unlisted_graphs});
  if (!is_known) {
    for (const auto& [iri, use] : profile_.named_graphs) graphs->push_back(&use);
    return graphs;
  }
  const auto found = profile_.named_graphs.find(name.term.text());
  if (found != profile_.named_graphs.end()) graphs->push_back(&found->second);
  if (names_default) graphs->push_back(&profile_.default_graph);
  return graphs;
}

void Steps::collect(const Pattern& pattern, const Step& around) {
  Step inner = around;
  if (const auto* bgp = pattern.as<Bgp>()) {
    for (const TriplePattern& triple : bgp->triples) {
      if (triple.magic) continue;
      inner.span = triple.span;
      inner.subject = &triple.subject;
      inner.predicate = &triple.predicate;
      inner.object = &triple.object;
      add(&triple, inner);
    }
  } else if (const auto* path = pattern.as<Path>()) {
    inner.span = pattern.span;
    inner.subject = &path->subject;
    inner.path = &path->path;
    inner.object = &path->object;
    add(path, inner);
  } else if (const auto* graph = pattern.as<Graph>()) {
    inner.graphs = graphs_named(graph->name);
    inner.is_in_graph = true;
    if (!graph->service && !graph->vendor) collect(*graph->input, inner);
  } else {
    const bool has_optional_side = pattern.as<LeftJoin>() || pattern.as<Minus>();
    for_each_operand(pattern, [&](const Pattern& operand) {
      collect(operand, inner);
      inner.is_optional |= has_optional_side;
    });
    const bool has_conditions = pattern.as<LeftJoin>() || pattern.as<Filter>();
    for_each_expression(pattern, [&](const Expr& expression) {
      has_conditions ? collect(expression, inner) : collect_tests(expression, inner);
    });
  }
}

void Steps::collect(const Expr& condition, const Step& around) {
  if (condition.op == Op::logical_and) {
    for (const Expr& part : condition.args) collect(part, around);
  } else if (condition.op == Op::exists) {
    collect(*condition.pattern, around);
  } else {
    Step step = around;
    step.span = condition.span;
    step.condition = &condition;
    add(&condition, step);
    collect_tests(condition, around);
  }
}

void Steps::collect_tests(const Expr& expression, Step around) {
  around.is_optional = true;
  walk(expression, [&](const Expr& part) {
    if (part.pattern) collect(*part.pattern, around);
  });
}

}  // namespace sparqlens::analysis
