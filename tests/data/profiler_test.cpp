#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <random>
#include <tuple>

#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"
#include "tests/data/support.h"

namespace sparqlens::test {
namespace {

using data::Axiom, data::NodeKind, data::Profile;
using Sort = NodeKind::Sort;
using Relation = Axiom::Relation;

std::vector<Quad> draw_quads(TermPool& terms, std::mt19937& chance) {
  const std::size_t size = 2 + chance() % 12;
  const auto named = [&](const char* start, std::size_t count) {
    return terms.iri(start + std::to_string(chance() % count));
  };
  const auto node = [&] {
    if (chance() % 6 == 0) return named("http://example.org/terms#C", 4);
    if (chance() % 4 == 0) return terms.blank(std::to_string(chance() % size));
    return named("http://example.org/", size);
  };
  const auto object = [&] {
    const std::string text = std::to_string(chance() % 3);
    switch (chance() % 9) {
      case 0: return terms.string(text);
      case 1: return terms.literal(text, named("http://example.org/odd name/", 2));
      case 2: return terms.tagged(text, std::array{"en", "de-CH", "EN"}[chance() % 3]);
      case 3: return terms.tagged(text, "en", Direction::rtl);
      case 4: return terms.triple(terms.iri("urn:s"), terms.iri("urn:p"), node());
      default: return node();
    }
  };
  const bool has_graphs = chance() % 2 == 0;
  std::vector<Quad> quads(chance() % 90);
  for (Quad& quad : quads) {
    const bool is_type = chance() % 3 == 0;
    quad.subject = node();
    quad.predicate =
        is_type ? terms.iri(vocabulary::rdf_type) : named("http://example.com/terms/p", 3);
    quad.object = is_type && chance() % 5 > 0 ? named("http://example.org/terms#C", 4) : object();
    if (has_graphs && chance() % 3 > 0)
      quad.graph =
          chance() % 3 > 0 ? named("urn:graph:", 2) : terms.blank(std::to_string(chance() % 2));
  }
  return quads;
}

bool gives_class(const Quad& quad) {
  return quad.predicate.text() == vocabulary::rdf_type && quad.object.is_iri();
}

std::set<NodeKind> kinds_of(Term term, const std::vector<Quad>& quads) {
  if (term.is_triple()) return {{Sort::triple}};
  if (term.is_literal() && !term.language().empty())
    return {{Sort::language, lowered(term.language())}};
  if (term.is_literal()) return {{Sort::datatype, std::string(term.datatype().text())}};
  std::set<NodeKind> kinds;
  for (const Quad& quad : quads) {
    if (quad.subject == term && gives_class(quad))
      kinds.insert({Sort::instance, std::string(quad.object.text())});
  }
  return kinds.empty() ? std::set<NodeKind>{{Sort::classless}} : kinds;
}

void reckon_links(Profile& profile, const std::vector<Quad>& quads) {
  std::map<std::tuple<std::string, NodeKind, NodeKind>, std::uint64_t> links;
  std::set<NodeKind> kinds;
  for (const Quad& quad : quads) {
    for (const NodeKind& from : kinds_of(quad.subject, quads)) {
      for (const NodeKind& to : kinds_of(quad.object, quads)) {
        ++links[{std::string(quad.predicate.text()), from, to}];
        kinds.insert({from, to});
      }
    }
  }
  profile.kinds.assign(kinds.begin(), kinds.end());
  const auto index = [&](const NodeKind& kind) {
    return static_cast<std::uint32_t>(std::distance(kinds.begin(), kinds.find(kind)));
  };
  for (const auto& [key, count] : links) {
    const auto& [property, from, to] = key;
    profile.properties[property].links.push_back({index(from), index(to), count});
  }
}

/// The comments of profile.h, word for word.
Profile reckoned(const std::vector<Quad>& given) {
  std::vector<Quad> quads;
  for (const Quad& quad : given) {
    if (std::ranges::count(quads, quad) == 0) quads.push_back(quad);
  }
  Profile profile{.triples = quads.size()};
  std::set<std::uint32_t> typed;
  for (const Quad& quad : quads) {
    data::GraphUse* graph = quad.graph ? &profile.unlisted_graphs : &profile.default_graph;
    if (quad.graph.is_iri()) graph = &profile.named_graphs[std::string(quad.graph.text())];
    ++graph->triples;
    graph->properties.emplace(quad.predicate.text());
    ++profile.properties[std::string(quad.predicate.text())].triples;
    if (!gives_class(quad)) continue;
    graph->classes.emplace(quad.object.text());
    if (!typed.insert(quad.subject.id()).second) continue;
    const std::set<NodeKind> classes = kinds_of(quad.subject, quads);
    for (const NodeKind& each : classes) {
      ++profile.classes[each.name].instances;
      for (const NodeKind& other : classes) {
        if (other != each) ++profile.classes[each.name].shared[other.name];
      }
    }
  }
  reckon_links(profile, quads);
  return profile;
}

TEST_CASE("a profile is what a naive reckoning gives, in any order, and is read back equal") {
  for (unsigned seed = 1; seed <= 400; ++seed) {
    INFO("seed ", seed);
    std::mt19937 chance(seed);
    TermPool terms;
    std::vector<Quad> quads = draw_quads(terms, chance);
    const Profile profile = data::profile_of(quads);
    REQUIRE(data::to_void(profile) == data::to_void(reckoned(quads)));
    REQUIRE(profile == reckoned(quads));
    REQUIRE(from_void(data::to_void(profile)) == profile);
    std::ranges::shuffle(quads, chance);
    REQUIRE(data::profile_of(quads) == profile);
  }
}

TEST_CASE("many nodes keep their classes, and their repeats are found") {
  std::string links, types;
  for (int number = 0; number < 3000; ++number) {
    const std::string node = ":n" + std::to_string(number);
    links += node + " :p :n" + std::to_string(number ^ 1) + " .";
    types += node + (number % 2 == 0 ? " a :A ." : " a :B .");
  }
  CHECK(links_of(profile_from(links + types + links), "urn:x:p") == "A>B:1500 B>A:1500 ");
}

TEST_CASE("too many graphs are all unlisted") {
  std::string text;
  for (std::size_t number = 0; number < data::Profiler::most_listed_graphs; ++number)
    text += ":g" + std::to_string(number) + " { :a :p :b }";
  CHECK(profile_from(text).named_graphs.size() == data::Profiler::most_listed_graphs);
  const Profile more = profile_from(text + ":h { :a :q :b } :i { :a a :C } :g0 { :a :p :c }");
  CHECK(more.named_graphs.empty());
  CHECK(more.unlisted_graphs ==
        data::GraphUse{data::Profiler::most_listed_graphs + 3,
                       {"urn:x:p", "urn:x:q", std::string(vocabulary::rdf_type)},
                       {"urn:x:C"}});
}

TEST_CASE("a quoted triple may have a class") {
  const Profile profile = profile_from("<< :a :p 1 >> a :C ; :q :b . << :a :p 2 >> :q :b .", true);
  CHECK(links_of(profile, "urn:x:q") == "C>-:1 T>-:2 ");
  CHECK(from_void(data::to_void(profile)) == profile);
}

TEST_CASE("chains of axioms through blank nodes are cut short") {
  const auto gives = [](const char* chain, const char* direct) {
    INFO(std::string(chain));
    const Profile profile = profile_from(chain);
    CHECK(profile.axioms == profile_from(direct).axioms);
    CHECK(from_void(data::to_void(profile)) == profile);
  };
  CHECK(profile_from(":A rdfs:subClassOf :B .").axioms ==
        std::set<Axiom>{{Relation::sub_class, "urn:x:A", "urn:x:B"}});
  gives(":A rdfs:subClassOf [ owl:onProperty :p ] , 'text' .", "");
  gives(":A rdfs:subClassOf _:a . _:a rdfs:subClassOf _:b . _:b rdfs:subClassOf _:a , :B .",
        ":A rdfs:subClassOf :B .");
  gives("[ owl:equivalentClass :A , :B ] .", ":A rdfs:subClassOf :B . :B rdfs:subClassOf :A .");
  gives(":p rdfs:range [ rdfs:subClassOf :B ] .", ":p rdfs:range :B .");
  gives(":p rdfs:subPropertyOf [ rdfs:subPropertyOf :q ; rdfs:domain :A ] .",
        ":p rdfs:subPropertyOf :q ; rdfs:domain :A .");
  gives(":p rdfs:subPropertyOf [ owl:inverseOf :q ] .", ":p owl:inverseOf :q .");
  gives("[ owl:inverseOf :p ; rdfs:domain :A ] .", ":p rdfs:range :A .");
  gives(":x a [ rdfs:subClassOf :A ] .",
        "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type> rdfs:domain :A .");
}

TEST_CASE("the profiles of data without a common node merge into that of the whole") {
  const std::string first = ":a a :A, :B ; :p 1 . :g { :a :q :a } :A rdfs:subClassOf :C .";
  const std::string second = ":b a :A ; :p 'x'@en, 2 . :g { :c :r :b } _:h { :c :p :c }";
  CHECK(data::merged(std::array{profile_from(first), profile_from(second)}) ==
        profile_from(first + second));
}

}  // namespace
}  // namespace sparqlens::test
