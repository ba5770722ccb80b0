#include "analyzer/data/void/description.h"

#include <charconv>
#include <variant>

#include "analyzer/data/axioms.h"
#include "analyzer/text/characters.h"

namespace sparqlens::data {

namespace {

using Part = VoidDescription::Part;
using Tie = VoidDescription::Tie;

struct FormatVersion {};

/// What a predicate says of its subject.
using Saying = std::variant<std::monostate, Tie, std::uint32_t Part::*, std::uint64_t Part::*,
                            FormatVersion, Axiom::Relation>;

constexpr std::pair<std::string_view, Saying> sayings[] = {
    {"void:classPartition", Tie::by_class},
    {"void-ext:objectClassPartition", Tie::by_class},
    {"void:propertyPartition", Tie::by_property},
    {"void-ext:datatypePartition", Tie::by_datatype},
    {"void-ext:languagePartition", Tie::by_language},
    {"lens:classlessPartition", Tie::classless},
    {"lens:tripleTermPartition", Tie::triple_terms},
    {"sd:defaultGraph", Tie::default_graph},
    {"sd:namedGraph", Tie::named_graph},
    {"lens:unlistedGraphs", Tie::unlisted_graphs},
    {"sd:graph", Tie::graph},
    {"void:subjectsTarget", Tie::subjects},
    {"void:objectsTarget", Tie::objects},
    {"void:class", &Part::class_name},
    {"void:property", &Part::property},
    {"void:linkPredicate", &Part::link_predicate},
    {"void-ext:datatype", &Part::name},
    {"void-ext:language", &Part::name},
    {"sd:name", &Part::name},
    {"void:triples", &Part::triples},
    {"void:entities", &Part::entities},
    {"lens:formatVersion", FormatVersion()},
};

Saying saying_of(std::string_view predicate) {
  if (const std::optional<Axiom::Relation> relation = relation_named(predicate)) return *relation;
  for (const auto& [prefix, space] : void_namespaces) {
    if (!predicate.starts_with(space)) continue;
    const std::string name = std::string(prefix).append(":").append(predicate.substr(space.size()));
    for (const auto& [each, saying] : sayings) {
      if (each == name) return saying;
    }
  }
  return {};
}

/// 0 for what is no number.
std::uint64_t leading_number(std::string_view text) {
  std::uint64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

}  // namespace

class VoidDescription::Reading {
 public:
  explicit Reading(VoidDescription& description) : into_(description) {}

  void add(const syntax::RdfQuad& quad) {
    const std::uint32_t predicate = predicates_.number_of(quad.predicate.text);
    if (predicate == sayings_.size()) sayings_.push_back(saying_of(quad.predicate.text));
    std::visit([&](auto saying) { note(saying, quad.subject, quad.object); }, sayings_[predicate]);
  }

 private:
  using Node = syntax::RdfTerm;

  std::uint32_t number_of(const Node& node) {
    // The readers number the blank nodes that have no label, which spares most lookups.
    const bool is_blank = node.kind == Node::Kind::blank;
    const bool is_numbered = is_blank && node.text.starts_with('-');
    std::vector<std::uint32_t>& numbers = is_numbered ? of_numbered_ : of_named_;
    const std::uint64_t at = is_numbered
                                 ? leading_number(std::string_view(node.text).substr(1))
                                 : nodes_.number_of(is_blank ? "_:" + node.text : node.text);
    if (at >= numbers.size()) numbers.resize(2 * at + 1, absent);
    if (numbers[at] == absent) {
      numbers[at] = part_count_++;
      into_.parts.emplace_back();
    }
    return numbers[at];
  }

  Part& part(const Node& node) { return into_.parts[number_of(node)]; }

  void note(std::monostate /*other*/, const Node& /*subject*/, const Node& /*object*/) {}

  void note(Tie tie, const Node& subject, const Node& object) {
    const std::uint32_t to = number_of(object);
    into_.ties_.push_back({tie, to, std::exchange(part(subject).last_tie, tie_count_++)});
  }

  void note(std::uint32_t Part::*name, const Node& subject, const Node& object) {
    if (object.kind != Node::Kind::blank) part(subject).*name = into_.names.number_of(object.text);
  }

  void note(std::uint64_t Part::*count, const Node& subject, const Node& object) {
    part(subject).*count = leading_number(object.text);
  }

  void note(FormatVersion /*version*/, const Node& subject, const Node& object) {
    into_.versioned.push_back({number_of(subject), leading_number(object.text), object.place.line});
  }

  void note(Axiom::Relation relation, const Node& subject, const Node& object) {
    if (subject.kind == Node::Kind::iri && object.kind == Node::Kind::iri)
      into_.axioms.insert(into_.axioms.end(), {relation, subject.text, object.text});
  }

  VoidDescription& into_;
  TextNumbers predicates_, nodes_;
  std::vector<Saying> sayings_;
  /// The part of each node.
  std::vector<std::uint32_t> of_numbered_, of_named_;
  std::uint32_t part_count_ = 0, tie_count_ = 0;
};

VoidDescription::VoidDescription(const syntax::RdfStream& stream) {
  Reading reading(*this);
  syntax::stream_rdf(stream, [&](const syntax::RdfQuad& quad) { reading.add(quad); });
}

std::optional<NodeKind> VoidDescription::kind_of(Tie tie, const Part& part) const {
  using Sort = NodeKind::Sort;
  if (tie == Tie::classless) return NodeKind{Sort::classless};
  if (tie == Tie::triple_terms) return NodeKind{Sort::triple};
  if (tie == Tie::by_class && part.class_name != absent)
    return NodeKind{Sort::instance, names[part.class_name]};
  if (part.name == absent) return std::nullopt;
  if (tie == Tie::by_datatype) return NodeKind{Sort::datatype, names[part.name]};
  if (tie == Tie::by_language) return NodeKind{Sort::language, lowered(names[part.name])};
  return std::nullopt;
}

GraphUse whole_as_graph(const Profile& profile) {
  GraphUse whole{profile.triples};
  for (const auto& [iri, use] : profile.properties)
    whole.properties.insert(whole.properties.end(), iri);
  for (const auto& [iri, use] : profile.classes) whole.classes.insert(whole.classes.end(), iri);
  return whole;
}

}  // namespace sparqlens::data
