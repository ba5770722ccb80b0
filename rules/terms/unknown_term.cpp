#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "analyzer/text/characters.h"
#include "analyzer/text/spelling.h"
#include "rules/support/names.h"
#include "rules/support/vocabularies/roles.h"
#include "rules/support/vocabularies/well_known.h"

namespace sparqlens::rules {
namespace {

/// Past this many terms, no more are reported: each guess looks at a whole vocabulary.
constexpr std::size_t most_findings = 100;

std::optional<Speller::Guess> nearest(std::string_view name,
                                      const std::vector<std::string_view>& terms) {
  Speller speller(name);
  for (const std::string_view term : terms) speller.consider(term);
  if (speller.best()) return speller.best();
  // People drop the verb of `wasDerivedFrom` and `hasPart`.
  for (const std::string_view term : terms) {
    const std::size_t verb = term.size() - std::min(name.size(), term.size());
    if (verb >= 2 && verb <= 3 && is_lower(term[0]) && is_upper(term[verb]) &&
        same_ignoring_case(term.substr(verb), name)) {
      return Speller::Guess{term};
    }
  }
  return std::nullopt;
}

/// Of those that have the term, the one that this is often mixed up with, or else a basic one.
const KnownVocabulary* true_home(std::string_view name, const KnownVocabulary& written) {
  const auto homes = vocabularies_with(name);
  for (const KnownVocabulary* home : homes) {
    if (home->prefix().substr(0, 2) == written.prefix().substr(0, 2)) return home;
  }
  for (const std::string_view basic : {"rdf", "rdfs", "owl", "skos", "dcterms"}) {
    if (vocabulary_named(basic)->has(name)) return vocabulary_named(basic);
  }
  return nullptr;
}

class Finder {
 public:
  explicit Finder(Source& source) : source_(source) {}

  void run() {
    for (const syntax::WrittenIri& written : source_.parsed.iris) {
      if (is_unknown(written.iri) && !rests_on_hole(source_, written.span)) {
        places_[written.iri].insert(written.span);
      }
    }
    std::size_t count = 0;
    for (const auto& [iri, spans] : places_) {
      if (++count > most_findings) return;
      check(iri, spans);
    }
  }

 private:
  const Vocabulary::Terms* own_terms(std::string_view name_space) const {
    const auto& own = source_.options.vocabulary;
    return own ? own->terms_in(name_space) : nullptr;
  }

  bool is_unknown(Term iri) const {
    const std::string_view name_space = namespace_of(iri.text());
    const std::string_view name = iri.text().substr(name_space.size());
    // The namespace itself, or a file in it, names the vocabulary; `rdf:_` begins each member.
    if (name.empty() || name == "_" || contains(name, '.')) return false;
    const KnownVocabulary* known = vocabulary_at(name_space);
    if (known != nullptr && !known->terms.empty()) {
      const auto& own = source_.options.vocabulary;
      return !known->has(name) && !(own && own->mentions(iri.text()));
    }
    const Vocabulary::Terms* terms = known == nullptr ? own_terms(name_space) : nullptr;
    return terms != nullptr && !terms->contains(name);
  }

  /// How the queries use one IRI.
  struct Usage {
    std::set<TermRole> roles;
    /// Data may have further things in a project's namespace, and a template may coin new terms.
    bool is_in_pattern = false;
  };

  const Usage& usage_of(Term iri) {
    if (!usages_) {
      usages_.emplace();
      for (const QueryPtr& query : source_.parsed.queries) {
        for (const TermUse& use : uses_of_terms(*query)) {
          Usage& usage = (*usages_)[use.iri];
          usage.roles.insert(use.role);
          usage.is_in_pattern |=
              use.purpose == TermUse::Purpose::matched || use.purpose == TermUse::Purpose::excluded;
        }
      }
    }
    return (*usages_)[iri];
  }

  /// Whether the other IRI can stand wherever this one does: no class for a property.
  bool can_replace(Term iri, const std::string& other) {
    const std::optional<TermRole> role = known_role(other, source_.options.vocabulary.get());
    return !role ||
           std::ranges::all_of(usage_of(iri).roles, [&](TermRole each) { return each == role; });
  }

  /// Empty if no term is near.
  std::string nearest_of_its_kind(Term iri, std::vector<std::string_view> terms) {
    const std::string name_space(namespace_of(iri.text()));
    const std::string_view name = iri.text().substr(name_space.size());
    std::erase_if(terms, [&](std::string_view term) {
      return term.empty() || !can_replace(iri, name_space + std::string(term));
    });
    // Of two that are as near, the first is taken.
    std::ranges::stable_partition(
        terms, [&](std::string_view term) { return customary_role(term) == customary_role(name); });
    const auto guess = nearest(name, terms);
    return guess ? name_space + std::string(guess->word) : "";
  }

  void check(Term iri, const std::set<Span>& spans) {
    const std::string_view name_space = namespace_of(iri.text());
    const std::string_view name = iri.text().substr(name_space.size());
    const KnownVocabulary* known = vocabulary_at(name_space);
    const std::vector<std::string_view> terms =
        known != nullptr ? known->term_list()
                         : std::vector<std::string_view>(own_terms(name_space)->begin(),
                                                         own_terms(name_space)->end());
    const auto guess = nearest(name, terms);
    const bool is_slip = guess && guess->certain;
    // `:cup` may well be a thing of the class `:Cup`.
    const bool is_near_miss = is_slip && is_lower(name[0]) == is_lower(guess->word[0]);
    if (known != nullptr ? known->is_open && !is_slip
                         : !is_near_miss && !usage_of(iri).is_in_pattern) {
      return;
    }
    const KnownVocabulary* home = known != nullptr && !is_slip ? true_home(name, *known) : nullptr;
    std::string meant = home != nullptr ? fmt::format("{}{}", home->name_space, name) : "";
    if (meant.empty() || !can_replace(iri, meant)) meant = nearest_of_its_kind(iri, terms);
    report(spans,
           fmt::format("{} has no term `{}`",
                       known != nullptr ? known->title : "the project's vocabulary", name),
           meant);
  }

  void report(const std::set<Span>& spans, std::string message, const std::string& meant) {
    const Span first = *spans.begin();
    Diagnostic& finding = source_.report(
        unknown_term, first, std::move(message),
        "data that keeps to the vocabulary never has it; if yours does, add it to a file that "
        "`vocabulary` names");
    for (const Span span : spans) {
      if (span != first) finding.related.push_back({span, "also used here"});
    }
    if (!meant.empty()) suggest_iri(source_, spans, meant, finding);
  }

  Source& source_;
  std::map<Term, std::set<Span>> places_;
  std::optional<std::map<Term, Usage>> usages_;
};

void check_unknown_term(Source& source) { Finder(source).run(); }

}  // namespace

const Rule unknown_term{
    .name = "unknown-term",
    .severity = Severity::warning,
    .summary = "A well-known vocabulary, or the project's own, has no such term.",
    .explanation = R"(A misspelt property or class matches nothing, and a misspelt datatype makes a
comparison fail. The rule knows the terms of RDF, RDFS, OWL, XSD, SKOS, SKOS-XL, SHACL, Dublin Core,
FOAF, PROV, DCAT, VoID, Data Cube and ORG, and withdrawn ones that data still uses, such as
`skos:subject`. Wikibase's ontology keeps growing, so there it reports only a near miss.

Name your own RDF files under `vocabulary` in `sparqlens.toml`. A file counts as complete for the
namespace of its `owl:Ontology`, or else for the one in which it defines most classes and
properties. There the rule reports what a pattern uses as a property or a class, and any other name
only if it is a near miss, since data may share the namespace.)",
    .firing = R"(PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
SELECT ?class { ?class rdfs:subclassOf :Book })",
    .quiet = R"(PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
SELECT ?class { ?class rdfs:subClassOf :Book })",
    .check_source = check_unknown_term,
    .needs_preset = true,
    .tolerates = Holes::everything,
};

}  // namespace sparqlens::rules
