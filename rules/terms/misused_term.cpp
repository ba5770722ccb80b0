#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "analyzer/text/characters.h"
#include "rules/support/context.h"
#include "rules/support/names.h"
#include "rules/support/vocabularies/roles.h"
#include "rules/support/vocabularies/well_known.h"

namespace sparqlens::rules {
namespace {

/// `dcat:dataset` for `dcat:Dataset`; empty unless a vocabulary lists it with the wanted role.
std::string twin_of(const TermUse& use, const Vocabulary* own) {
  const std::string_view name_space = namespace_of(use.iri.text());
  std::string twin(use.iri.text());
  twin[name_space.size()] = other_case(twin[name_space.size()]);
  const KnownVocabulary* known = vocabulary_at(name_space);
  const bool is_listed = (own != nullptr && own->defines(twin)) ||
                         (known != nullptr && known->has(twin.substr(name_space.size())));
  return is_listed && known_role(twin, own) == use.role ? twin : "";
}

void report_misuse(Context& context, const TermUse& use, const std::set<Span>& spans) {
  const Span first = *spans.begin();
  const std::string written = context.quote(first);
  Diagnostic& finding =
      use.role == TermRole::property
          ? context.report(misused_term, first,
                           written + " stands as a predicate, but is no property",
                           fmt::format("if it is a class, its members are `?x a {}`; else name "
                                       "the property that leads to it",
                                       context.source(first)))
          : context.report(
                misused_term, first, written + " stands as a class, but is a property",
                fmt::format("what has this property is `?x {} ?value`", context.source(first)));
  for (const Span span : spans) {
    if (span != first) finding.related.push_back({span, "also used so here"});
  }
  const std::string twin = twin_of(use, context.options.vocabulary.get());
  if (!twin.empty()) suggest_iri(context, spans, twin, finding);
}

void check_misused_term(Context& context) {
  const std::vector<TermUse> uses = uses_of_terms(context.query);
  std::map<Term, std::vector<const TermUse*>> misuses;
  for (const TermUse& use : uses) {
    const auto role = known_role(use.iri.text(), context.options.vocabulary.get());
    if (role && role != use.role) misuses[use.iri].push_back(&use);
  }
  if (misuses.empty()) return;
  std::map<Term, std::set<Span>> written;
  for (const auto& [span, iri] : context.parsed.iris) {
    if (misuses.contains(iri) && !rests_on_hole(context, span)) written[iri].insert(span);
  }
  // An update may clear that very mistake away, and any IRI will do to say "any predicate".
  const auto is_meant = [](const TermUse* use) {
    return use->purpose == TermUse::Purpose::deleted || use->purpose == TermUse::Purpose::excluded;
  };
  for (const auto& [iri, places] : misuses) {
    if (std::ranges::any_of(places, is_meant)) continue;
    const std::set<Span>& all = written[iri];
    std::set<Span> spans;
    for (const TermUse* use : places) {
      const auto next = all.lower_bound({use->span.begin, 0});
      if (next != all.end() && use->span.contains(*next)) spans.insert(*next);
    }
    if (!spans.empty()) report_misuse(context, *places.front(), spans);
  }
}

}  // namespace

const Rule misused_term{
    .name = "misused-term",
    .severity = Severity::warning,
    .summary = "A known class stands as a predicate, or a known property as a class.",
    .explanation = R"(Data that keeps to the vocabulary has no such triple, so the pattern matches
nothing. Often the `a` is missing, or the vocabulary has both `dataset` and `Dataset`.

The rule knows the vocabularies that `unknown-term` does, and the classes and properties that the
files under `vocabulary` declare. For Schema.org it goes by the first letter,
since only its properties begin with a small one. An update that deletes such triples is left
alone.)",
    .firing = R"(PREFIX dcat: <http://www.w3.org/ns/dcat#>
SELECT ?set { :catalogue dcat:Dataset ?set })",
    .quiet = R"(PREFIX dcat: <http://www.w3.org/ns/dcat#>
SELECT ?set { :catalogue dcat:dataset ?set })",
    .check_query = check_misused_term,
    .needs_preset = true,
    .edition = Edition::second,
    .tolerates = Holes::sections,
};

}  // namespace sparqlens::rules
