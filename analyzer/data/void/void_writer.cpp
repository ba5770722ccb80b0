#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <span>
#include <utility>

#include "analyzer/data/axioms.h"
#include "analyzer/data/void/description.h"
#include "analyzer/data/void/void.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/rdf/turtle.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"

namespace sparqlens::data {

namespace {

/// The last word of a namespace that can be a prefix, so that a new namespace renames no other.
std::string prefix_for(std::string_view space) {
  std::string last = "ns";
  for (std::size_t at = space.find(':') + 1; at < space.size(); ++at) {
    const std::size_t begin = at;
    while (at < space.size() && is_alphanumeric(space[at])) ++at;
    const std::string word = lowered(space.substr(begin, at - begin));
    if (word.size() > 1 && is_letter(word[0]) &&
        !is_one_of(word, {"org", "com", "net", "www", "owl"}))
      last = word;
  }
  return last;
}

/// Shortens IRIs, and declares a prefix for each namespace that it meets.
class ShortNames {
 public:
  ShortNames() {
    for (const auto& [prefix, space] : void_namespaces) declare(std::string(prefix), space);
    declare("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#");
    declare("rdfs", "http://www.w3.org/2000/01/rdf-schema#");
    declare("owl", "http://www.w3.org/2002/07/owl#");
    declare("xsd", vocabulary::xsd);
  }

  const std::string& operator()(std::string_view iri) {
    const Term term = terms_.iri(iri);
    std::string& name = names_[term.id()];
    if (!name.empty()) return name;
    const std::string space(iri.substr(0, iri.find_last_of("#/") + 1));
    if (const auto known = prefixes_.find(space); known != prefixes_.end())
      return name = to_turtle(term, {{known->second, space}});
    const bool may_declare = prefixes_.size() < most_prefixes && space.size() < longest_namespace &&
                             !space.empty() && !space.ends_with("//");
    const std::string prefix = may_declare ? free_prefix(prefix_for(space)) : "";
    name = may_declare ? to_turtle(term, {{prefix, space}}) : to_nquads(term);
    if (!name.starts_with('<')) declare(prefix, space);
    return name;
  }

  std::string declarations() {
    std::string text;
    for (const auto& [prefix, space] : spaces_)
      text += fmt::format("@prefix {}: {} .\n", prefix, to_nquads(terms_.iri(space)));
    return text;
  }

 private:
  static constexpr std::size_t most_prefixes = 500, longest_namespace = 500;

  std::string free_prefix(const std::string& word) const {
    std::string prefix = word;
    for (int number = 2; spaces_.contains(prefix); ++number) prefix = word + std::to_string(number);
    return prefix;
  }

  void declare(const std::string& prefix, std::string_view space) {
    spaces_.emplace(prefix, space);
    prefixes_.emplace(space, prefix);
  }

  TermPool terms_;
  std::map<std::uint32_t, std::string> names_;
  std::map<std::string, std::string> spaces_, prefixes_;
};

/// Each line but the last ends in `;` or `[`, so that a new line changes no other.
class VoidWriter {
 public:
  explicit VoidWriter(const Profile& profile) : profile_(profile), uses_(profile.kinds.size()) {
    for (const auto& [iri, use] : profile.properties) {
      for (auto from = use.links.begin(), to = from; from != use.links.end(); from = to) {
        while (to != use.links.end() && to->subject == from->subject) ++to;
        uses_[from->subject].push_back({iri, {from, to}});
      }
    }
  }

  std::string text() {
    // The dataset is one statement, and the last: a file that is cut short is then never a profile.
    for (const Axiom& axiom : profile_.axioms) {
      const std::string& subject = name_(axiom.subject);
      line("{} {} {} .", subject, name_(predicate_of(axiom.relation)), name_(axiom.object));
    }
    if (!profile_.axioms.empty()) line("");
    line("[] a void:Dataset ;");
    line("  lens:formatVersion {} ;", profile_format);
    line("  void:triples {} ;", profile_.triples);
    line("  void:classes {} ;", profile_.classes.size());
    line("  void:properties {} ;", profile_.properties.size());
    for (const auto& [iri, use] : profile_.properties)
      line("  void:propertyPartition [ void:property {} ; void:triples {} ] ;", name_(iri),
           use.triples);
    for (std::size_t kind = 0; kind < uses_.size(); ++kind) {
      if (!uses_[kind].empty()) subjects(profile_.kinds[kind], uses_[kind]);
    }
    if (profile_.default_graph != whole_as_graph(profile_))
      graph("sd:defaultGraph [", profile_.default_graph, "]");
    for (const auto& [iri, use] : profile_.named_graphs)
      graph(fmt::format("sd:namedGraph [ sd:name {} ; sd:graph [", name_(iri)), use, "] ]");
    if (profile_.unlisted_graphs != GraphUse())
      graph("lens:unlistedGraphs [", profile_.unlisted_graphs, "]");
    line(".");
    return "# What the data has, as `sparqlens profile` wrote it. Do not edit; make it again.\n" +
           name_.declarations() + '\n' + body_;
  }

 private:
  /// The links of one property from one kind.
  struct Use {
    std::string_view property;
    std::span<const Link> links;
  };

  template <class... Values>
  void line(fmt::format_string<Values...> format, Values&&... values) {
    fmt::format_to(std::back_inserter(body_), format, std::forward<Values>(values)...);
    body_ += '\n';
  }

  /// Up to where its next property can stand.
  std::string partition(const NodeKind& kind) {
    switch (kind.sort) {
      case NodeKind::Sort::instance:
        return fmt::format("void:classPartition [ void:class {} ;", name_(kind.name));
      case NodeKind::Sort::datatype:
        return fmt::format("void-ext:datatypePartition [ void-ext:datatype {} ;", name_(kind.name));
      case NodeKind::Sort::language:
        return fmt::format("void-ext:languagePartition [ void-ext:language {} ;",
                           quote_literal(kind.name));
      case NodeKind::Sort::triple: return "lens:tripleTermPartition [";
      case NodeKind::Sort::classless: break;
    }
    return "lens:classlessPartition [";
  }

  void subjects(const NodeKind& kind, std::span<const Use> uses) {
    if (kind.sort == NodeKind::Sort::instance) {
      const ClassUse& use = profile_.classes.at(kind.name);
      line("  {} void:entities {} ;", partition(kind), use.instances);
      for (const auto& [other, count] : use.shared)
        line("    void:classPartition [ void:class {} ; void:entities {} ] ;", name_(other), count);
    } else {
      line("  {}", partition(kind));
    }
    for (const Use& use : uses) {
      line("    void:propertyPartition [ void:property {} ;{}", name_(use.property),
           total(use.links));
      for (const Link& link : use.links)
        line("      {} void:triples {} ] ;", partition(profile_.kinds[link.object]), link.triples);
      line("    ] ;");
    }
    line("  ] ;");
  }

  /// Nothing where an object may be of two kinds, and so be counted twice.
  std::string total(std::span<const Link> links) const {
    std::uint64_t triples = 0;
    std::size_t overlapping = 0;
    for (const Link& link : links) {
      const NodeKind& kind = profile_.kinds[link.object];
      triples += link.triples;
      if (kind.sort == NodeKind::Sort::triple && links.size() > 1) return {};
      if (kind.sort == NodeKind::Sort::instance && !profile_.classes.at(kind.name).shared.empty())
        ++overlapping;
    }
    return overlapping > 1 ? "" : fmt::format(" void:triples {} ;", triples);
  }

  void graph(std::string_view opening, const GraphUse& use, std::string_view closing) {
    line("  {} void:triples {} ;", opening, use.triples);
    for (const std::string& iri : use.properties)
      line("    void:propertyPartition [ void:property {} ] ;", name_(iri));
    for (const std::string& iri : use.classes)
      line("    void:classPartition [ void:class {} ] ;", name_(iri));
    line("  {} ;", closing);
  }

  const Profile& profile_;
  /// By the kind of subject.
  std::vector<std::vector<Use>> uses_;
  ShortNames name_;
  std::string body_;
};

}  // namespace

std::string to_void(const Profile& profile) { return VoidWriter(profile).text(); }

}  // namespace sparqlens::data
