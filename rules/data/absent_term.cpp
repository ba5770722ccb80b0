#include <fmt/core.h>

#include <map>
#include <set>

#include "analyzer/data/knowledge.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/text/words.h"
#include "rules/support/data_words.h"
#include "rules/support/names.h"
#include "rules/support/vocabularies/vocabulary.h"
#include "rules/support/vocabularies/well_known.h"

namespace sparqlens::rules {
namespace {

using analysis::MatchedTerm;

/// Past this many terms, no more are reported: each guess looks at a whole namespace.
constexpr std::size_t most_absent_terms = 100;

/// Then it is no slip, however near another term is.
bool is_defined(const Context& context, const data::Linkage& linkage, std::string_view iri) {
  const KnownVocabulary* known = vocabulary_at(namespace_of(iri));
  const auto& own = context.options.vocabulary;
  return linkage.hierarchy().mentions(iri) || (own && own->defines(iri)) ||
         (known != nullptr && known->has(iri.substr(namespace_of(iri).size())));
}

/// Where the IRI itself is written: a path has only one span for all of its IRIs.
std::set<Span> places_of(const Context& context, std::span<const MatchedTerm> uses) {
  std::set<Span> places;
  for (const syntax::WrittenIri& written : context.parsed.iris) {
    const auto holds_it = [&](const MatchedTerm& use) { return use.span.contains(written.span); };
    if (written.iri == uses.front().iri && std::ranges::any_of(uses, holds_it))
      places.insert(written.span);
  }
  return places;
}

/// True if the class has subclasses with instances.
bool offer_subclasses(const Context& context, const data::Linkage& linkage, std::string_view type,
                      Diagnostic& finding) {
  if (!linkage.hierarchy().mentions(type)) return false;
  data::NodeSet below = linkage.nothing();
  for (const std::string_view narrower : linkage.hierarchy().subclasses(type)) {
    if (const auto kind = linkage.kind_of_instances(narrower)) below.set(*kind);
  }
  if (below.none()) return false;
  finding.help = fmt::format(
      "only classes below it have instances: {}; match `a/rdfs:subClassOf*`, or set `inference` to "
      "`rdfs` if the store infers",
      in_words(context, data::commonest_classes(linkage, below)));
  return true;
}

void report_absent(Context& context, std::span<const MatchedTerm> uses) {
  const data::Knowledge& knowledge = *context.analysis.fit->knowledge;
  const data::Linkage& linkage = *knowledge.linkage();
  const bool is_class = uses.front().is_class;
  const std::string_view iri = uses.front().iri.text();
  const std::set<Span> places = places_of(context, uses);
  if (std::ranges::any_of(places, [&](Span span) { return rests_on_hole(context, span); })) return;
  const auto guess = knowledge.nearest_term(iri, is_class);
  const bool is_fatal = std::ranges::any_of(uses, &MatchedTerm::is_fatal);
  const bool is_slip = guess && guess->is_slip && !is_defined(context, linkage, iri);
  const Span first = places.empty() ? uses.front().span : *places.begin();
  Diagnostic& finding = report_misfit(
      context, absent_term, is_fatal || is_slip, first,
      fmt::format("{} {}{}", is_class ? "nothing in the data is a" : "the data never uses",
                  quoted_iri_in(context, iri), is_fatal ? ", so the query finds nothing" : ""),
      "if the data has changed, write its profile anew");
  for (const Span span : places) {
    if (span != first) finding.related.push_back({span, "also used here"});
  }
  if ((is_class && offer_subclasses(context, linkage, iri, finding)) || !guess || places.empty())
    return;
  suggest_iri(context, places, guess->iri, finding);
  const data::Profile& profile = linkage.profile();
  finding.help +=
      is_class
          ? fmt::format(" It has {}.",
                        counted(profile.classes.find(guess->iri)->second.instances, "instance"))
          : fmt::format(" It has {}.",
                        counted(profile.properties.find(guess->iri)->second.triples, "triple"));
}

void check_absent_term(Context& context) {
  if (!context.analysis.fit) return;
  std::map<std::pair<Term, bool>, std::vector<MatchedTerm>> uses;
  for (const MatchedTerm& term : context.analysis.fit->terms) {
    if (term.is_absent && uses.size() < most_absent_terms)
      uses[{term.iri, term.is_class}].push_back(term);
  }
  for (const auto& [term, places] : uses) report_absent(context, places);
}

}  // namespace

const Rule absent_term{
    .name = "absent-term",
    .severity = Severity::warning,
    .summary = "The data never uses this property or class.",
    .explanation = R"(It runs where `--data` or `--profile` names your data. It is a warning if the
query then finds nothing, or if a term that is in use differs only by a slip. Otherwise it is a
note, since a branch or an OPTIONAL may be meant for data that is yet to come.)",
    .firing = "SELECT ?who { ?book :auther ?who }",
    .quiet = "SELECT ?who { ?book :author ?who }",
    .needs = {"--data", ":tides :author :ann ."},
    .check_query = check_absent_term,
    .needs_results = true,
    .tolerates = Holes::everything,
};

}  // namespace sparqlens::rules
