#include "analyzer/data/profiler.h"

#include <fmt/core.h>

#include <utility>

#include "analyzer/data/axioms.h"
#include "analyzer/data/graph_census.h"
#include "analyzer/data/link_census.h"
#include "analyzer/data/link_order.h"
#include "analyzer/data/text_numbers.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"

namespace sparqlens::data {

namespace {

using syntax::RdfTerm;

RdfTerm unpooled(Term term) {
  if (!term) return {};
  if (term.is_triple()) {
    return {
        .kind = RdfTerm::Kind::triple,
        .parts = {unpooled(term.subject()), unpooled(term.predicate()), unpooled(term.object())}};
  }
  RdfTerm plain{term.is_iri() ? RdfTerm::Kind::iri : RdfTerm::Kind::blank,
                std::string(term.text())};
  if (!term.is_literal()) return plain;
  plain.kind = RdfTerm::Kind::literal;
  plain.language = term.language();
  plain.direction = term.direction();
  if (plain.language.empty()) plain.datatype = term.datatype().text();
  return plain;
}

/// The names of one sort of kind, each with its index among all kinds.
struct KindsOfSort {
  NodeKind::Sort sort;
  TextNumbers names;
  std::vector<std::uint32_t> indexes;
};

}  // namespace

class Profiler::Census {
 public:
  void begin_file() { ++file_; }

  void add(const syntax::RdfQuad& quad) {
    const std::uint32_t number = property_names_.number_of(quad.predicate.text);
    if (number == properties_.size()) {
      properties_.push_back({.relation = relation_named(quad.predicate.text),
                             .is_type = quad.predicate.text == vocabulary::rdf_type});
    }
    const Property& property = properties_[number];
    const RdfTerm& object = quad.object;
    LinkCensus::Statement statement{.subject = node(quad.subject),
                                    .property = number,
                                    .graph = graphs_.number_of(quad.graph),
                                    .rest = rest_of(quad)};
    GraphCensus::Graph& graph = graphs_[statement.graph];
    graph.properties.insert(number);
    if (object.kind == RdfTerm::Kind::literal) {
      statement.literal = object.language.empty() ? kind(datatypes_, object.datatype)
                                                  : kind(languages_, lowered(object.language));
    } else {
      statement.object = node(object);
    }
    if (property.is_type && object.kind == RdfTerm::Kind::iri) {
      statement.gives = kind(classes_, object.text);
      graph.classes.insert(classes_.names.number_of(object.text));
    } else if (property.is_type && object.kind != RdfTerm::Kind::literal) {
      axioms_.add_unnamed_class(end_of(object));
    } else if (property.relation && object.kind != RdfTerm::Kind::literal) {
      axioms_.add(*property.relation, end_of(quad.subject), end_of(object));
    }
    links_.add(statement);
  }

  Profile finish() {
    Profile profile{.kinds = std::move(kinds_), .axioms = std::move(axioms_).finish()};
    LinkCensus::Counts counts =
        std::move(links_).count(property_names_.size(), graphs_.size(), classless_kind);
    for (std::uint32_t number = 0; number < properties_.size(); ++number) {
      profile.triples += counts.properties[number].triples;
      profile.properties[property_names_[number]] = std::move(counts.properties[number]);
    }
    for (LinkCensus::Group& group : counts.groups) {
      std::erase_if(group.kinds, [](std::uint32_t kind) { return kind <= triple_kind; });
      for (const std::uint32_t kind : group.kinds) {
        ClassUse& use = profile.classes[profile.kinds[kind].name];
        use.instances += group.nodes;
        for (const std::uint32_t other : group.kinds) {
          if (other != kind) use.shared[profile.kinds[other].name] += group.nodes;
        }
      }
    }
    graphs_.write_to(profile, counts.graphs, property_names_, classes_.names);
    put_links_in_order(profile);
    return profile;
  }

 private:
  struct Property {
    std::optional<Axiom::Relation> relation;
    bool is_type = false;
  };

  static constexpr std::uint32_t classless_kind = 0, triple_kind = 1;
  /// The blank nodes of each file have a space after these.
  static constexpr std::uint64_t iri_space = 0, triple_space = 1;

  std::uint32_t kind(KindsOfSort& kinds, std::string_view name) {
    const std::uint32_t number = kinds.names.number_of(name);
    if (number == kinds.indexes.size()) {
      kinds.indexes.push_back(static_cast<std::uint32_t>(kinds_.size()));
      kinds_.push_back({kinds.sort, std::string(name)});
    }
    return kinds.indexes[number];
  }

  Fingerprint node(const RdfTerm& term) {
    if (term.kind != RdfTerm::Kind::triple)
      return fingerprint_of(term.text, term.kind == RdfTerm::Kind::iri ? iri_space : file_);
    const Fingerprint triple = fingerprint_of(spelling(term), triple_space);
    links_.give(triple, triple_kind);
    return triple;
  }

  std::uint32_t rest_of(const syntax::RdfQuad& quad) {
    Hash hash;
    if (quad.object.kind == RdfTerm::Kind::literal) hash.mix(TextHash()(quad.object.text));
    hash.mix(static_cast<std::size_t>(quad.object.direction));
    if (quad.graph.kind != RdfTerm::Kind::none) hash.mix(node(quad.graph).high);
    return static_cast<std::uint32_t>(hash.value);
  }

  /// No two terms have the same.
  std::string spelling(const RdfTerm& term) const {
    std::string text = fmt::format(
        "{} {} {} {} {} {} {}{}", static_cast<int>(term.kind),
        term.kind == RdfTerm::Kind::blank ? file_ : 0, static_cast<int>(term.direction),
        lowered(term.language), term.datatype.size(), term.text.size(), term.datatype, term.text);
    for (const RdfTerm& part : term.parts) text += spelling(part);
    return text;
  }

  AxiomCollector::End end_of(const RdfTerm& term) const {
    if (term.kind == RdfTerm::Kind::iri) return {term.text};
    return {spelling(term), true};
  }

  std::uint64_t file_ = triple_space + 1;
  std::vector<NodeKind> kinds_{{NodeKind::Sort::classless}, {NodeKind::Sort::triple}};
  KindsOfSort classes_{NodeKind::Sort::instance}, datatypes_{NodeKind::Sort::datatype},
      languages_{NodeKind::Sort::language};
  TextNumbers property_names_;
  std::vector<Property> properties_;
  LinkCensus links_;
  GraphCensus graphs_;
  AxiomCollector axioms_;
};

Profiler::Profiler() : census_(std::make_unique<Census>()) {}
Profiler::~Profiler() = default;

void Profiler::begin_file() { census_->begin_file(); }
void Profiler::add(const syntax::RdfQuad& quad) { census_->add(quad); }
Profile Profiler::finish() && { return census_->finish(); }

Profile profile_of(std::span<const Quad> quads) {
  Profiler profiler;
  for (const Quad& quad : quads) {
    profiler.add({unpooled(quad.subject), unpooled(quad.predicate), unpooled(quad.object),
                  unpooled(quad.graph)});
  }
  return std::move(profiler).finish();
}

}  // namespace sparqlens::data
