#include <fmt/core.h>

#include <map>
#include <set>

#include "rules/support/names.h"
#include "rules/support/vocabularies/vocabulary.h"

namespace sparqlens::rules {
namespace {

void check_deprecated_term(Source& source) {
  const auto& vocabulary = source.options.vocabulary;
  if (!vocabulary) return;
  std::map<Term, std::set<Span>> places;
  for (const syntax::WrittenIri& written : source.parsed.iris) {
    if (vocabulary->is_deprecated(written.iri.text())) places[written.iri].insert(written.span);
  }
  for (const auto& [iri, spans] : places) {
    Diagnostic& finding = source.report(
        deprecated_term, *spans.begin(),
        fmt::format("the vocabulary marks {} as deprecated", source.quote(*spans.begin())),
        "newer data may not use it");
    const std::string_view successor = vocabulary->successor_of(iri.text());
    if (successor.empty()) continue;
    suggest_iri(source, spans, successor, finding);
    finding.help =
        fmt::format("`{}` replaces it", spelling_of(source, successor, finding.span.begin));
  }
}

}  // namespace

const Rule deprecated_term{
    .name = "deprecated-term",
    .severity = Severity::note,
    .summary = "The project's vocabulary marks this term as deprecated.",
    .explanation = R"(A file under `vocabulary` says `owl:deprecated true` of the term, makes it an
`owl:DeprecatedClass` or an `owl:DeprecatedProperty`, or gives it the `vs:term_status` "deprecated"
or "archaic". Where it names a successor, as with `dcterms:isReplacedBy`, that is offered.)",
    .firing = "SELECT ?who { ?book :writer ?who }",
    .quiet = "SELECT ?who { ?book :author ?who }",
    .needs = {"vocabulary", ":writer owl:deprecated true ."},
    .check_source = check_deprecated_term,
    .needs_preset = true,
    .edition = Edition::second,
    .tolerates = Holes::everything,
};

}  // namespace sparqlens::rules
