#include "analyzer/data/shapes.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "analyzer/algebra/kinds.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::data {
namespace {

constexpr std::string_view shacl = "http://www.w3.org/ns/shacl#";

/// In the order of the enumerators.
constexpr std::string_view constraint_names[] = {
    "datatype",  "nodeKind",     "class",        "in",           "languageIn",
    "hasValue",  "minInclusive", "minExclusive", "maxInclusive", "maxExclusive",
    "minLength", "maxLength",    "pattern",      "minCount",     "maxCount"};
constexpr std::string_view target_names[] = {"targetClass", "targetSubjectsOf", "targetObjectsOf",
                                             "targetNode"};

bool is_named(Term term, std::string_view name_space, std::string_view name) {
  return term.is_iri() && term.text().starts_with(name_space) &&
         term.text().substr(name_space.size()) == name;
}

class ShapeReader {
 public:
  explicit ShapeReader(std::span<const Quad> quads) {
    for (const Quad& quad : quads) statements_[quad.subject].push_back(&quad);
  }

  std::vector<Term> values(Term node, std::string_view name,
                           std::string_view name_space = shacl) const {
    std::vector<Term> found;
    const auto own = statements_.find(node);
    if (own == statements_.end()) return found;
    for (const Quad* quad : own->second) {
      if (is_named(quad->predicate, name_space, name)) found.push_back(quad->object);
    }
    return found;
  }

  /// Adds what the shape asks of a node that it is applied to.
  void read(Term node, NodeShape& shape) {
    visited_.clear();
    visit(node, shape);
  }

 private:
  bool is_set(Term node, std::string_view name) const {
    return std::ranges::any_of(values(node, name), [](Term value) {
      return value.is_literal() && (value.text() == "true" || value.text() == "1");
    });
  }

  bool is_binding(Term node) const {
    return std::ranges::all_of(values(node, "severity"),
                               [](Term level) { return is_named(level, shacl, "Violation"); });
  }

  /// Nothing if it is malformed.
  std::optional<std::vector<Term>> members(Term list) const {
    std::vector<Term> found;
    while (!is_named(list, vocabulary::rdf, "nil")) {
      const std::vector<Term> first = values(list, "first", vocabulary::rdf);
      const std::vector<Term> rest = values(list, "rest", vocabulary::rdf);
      if (first.size() != 1 || rest.size() != 1 || found.size() > statements_.size())
        return std::nullopt;
      found.push_back(first.front());
      list = rest.front();
    }
    return found;
  }

  void visit(Term node, NodeShape& shape) {
    if (!visited_.insert(node).second || is_set(node, "deactivated")) return;
    const std::vector<Term> paths = values(node, "path");
    if (!paths.empty()) {
      if (paths.size() == 1 && paths.front().is_iri() && is_binding(node))
        read_constraints(node, paths.front().text(), shape);
      return;
    }
    for (const Term property : values(node, "property")) visit(property, shape);
    if (!is_binding(node)) return;
    if (is_set(node, "closed")) read_closure(node, shape);
    for (const Term other : values(node, "node")) visit(other, shape);
    for (const Term list : values(node, "and")) {
      for (const Term other : members(list).value_or(std::vector<Term>())) visit(other, shape);
    }
    for (const Term denied : values(node, "not")) {
      const std::vector<Term> types = values(denied, "class");
      if (types.size() == 1 && types.front().is_iri() && statements_.at(denied).size() == 1)
        shape.excluded.insert(types.front().text());
    }
  }

  void read_closure(Term node, NodeShape& shape) const {
    std::vector<Term> allowed;
    for (const Term list : values(node, "ignoredProperties")) {
      const auto ignored = members(list);
      if (!ignored) return;
      allowed.insert(allowed.end(), ignored->begin(), ignored->end());
    }
    for (const Term property : values(node, "property")) {
      const std::vector<Term> paths = values(property, "path");
      // It is described in a file that was not given.
      if (paths.empty()) return;
      allowed.insert(allowed.end(), paths.begin(), paths.end());
    }
    auto& closure = shape.closures.emplace_back();
    for (const Term property : allowed) closure.insert(property.text());
  }

  void read_constraints(Term node, std::string_view property, NodeShape& shape) const {
    using enum ShapeConstraint::Kind;
    for (std::size_t i = 0; i < std::size(constraint_names); ++i) {
      const auto kind = static_cast<ShapeConstraint::Kind>(i);
      for (const Term value : values(node, constraint_names[i])) {
        std::optional<std::vector<Term>> given =
            kind == in || kind == language_in ? members(value) : std::vector{value};
        const auto is_plain = [](Term term) { return term.is_iri() || term.is_literal(); };
        if (!given || !std::ranges::all_of(*given, is_plain)) continue;
        // A literal keeps its value once that is worked out, which must not fall to two threads.
        for (const Term term : *given) kind_of(term);
        if (kind == pattern) std::ranges::copy(values(node, "flags"), std::back_inserter(*given));
        shape.constraints.push_back({kind, property, std::move(*given)});
      }
    }
  }

  std::unordered_map<Term, std::vector<const Quad*>> statements_;
  std::unordered_set<Term> visited_;
};

}  // namespace

std::string_view name_of(ShapeConstraint::Kind kind) {
  return constraint_names[static_cast<std::size_t>(kind)];
}

ShapeSet::ShapeSet(std::span<const Quad> quads) {
  ShapeReader reader(quads);
  for (const Quad& quad : quads) {
    for (std::size_t i = 0; i < std::size(target_names); ++i) {
      if (quad.object.is_iri() && is_named(quad.predicate, shacl, target_names[i]))
        reader.read(quad.subject, shapes_[{static_cast<Target>(i), quad.object.text()}]);
    }
    // A shape that is a class targets its own instances.
    if (!quad.subject.is_iri() || quad.predicate.text() != vocabulary::rdf_type ||
        !is_named(quad.object, vocabulary::rdfs, "Class"))
      continue;
    const auto is_shape = [](Term type) {
      return is_named(type, shacl, "NodeShape") || is_named(type, shacl, "PropertyShape");
    };
    if (std::ranges::any_of(reader.values(quad.subject, "type", vocabulary::rdf), is_shape))
      reader.read(quad.subject, shapes_[{Target::instances, quad.subject.text()}]);
  }
}

const NodeShape* ShapeSet::shape_of(Target target, std::string_view iri) const {
  const auto found = shapes_.find({target, iri});
  return found != shapes_.end() ? &found->second : nullptr;
}

}  // namespace sparqlens::data
