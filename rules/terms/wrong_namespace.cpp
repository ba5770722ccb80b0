#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analyzer/algebra/walk.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/spelling.h"
#include "rules/support/names.h"
#include "rules/support/vocabularies/vocabulary.h"
#include "rules/support/vocabularies/well_known.h"

namespace sparqlens::rules {
namespace {

/// Past this many findings the text is made by a program, and each costs a pass over its IRIs.
constexpr std::size_t most_namespaces = 100;

/// The IRI that was meant.
struct Meant {
  const KnownVocabulary* vocabulary = nullptr;
  std::string_view local_name;
  /// What was written is the address of a Web page about it.
  bool is_page = false;
};

/// Without the scheme and `www.`; empty for what is no Web address.
std::string_view address_of(std::string_view iri) {
  if (!iri.starts_with("http://") && !iri.starts_with("https://")) return {};
  iri.remove_prefix(iri.find('/') + 2);
  return iri.substr(iri.starts_with("www.") ? 4 : 0);
}

std::string_view stem_of(std::string_view name_space) {
  return trimmed(address_of(name_space), "#/");
}

using Stems = std::vector<std::pair<std::string_view, const KnownVocabulary*>>;

const Stems& known_stems() {
  static const Stems stems = [] {
    Stems all;
    for (const KnownVocabulary& known : well_known_vocabularies())
      all.emplace_back(stem_of(known.name_space), &known);
    return all;
  }();
  return stems;
}

std::optional<Meant> behind_page(std::string_view address) {
  struct Pages {
    std::string_view start, prefix;
  };
  static constexpr Pages sites[] = {{"wikidata.org/wiki/Property:", "wd"},
                                    {"wikidata.org/wiki/Lexeme:", "wd"},
                                    {"wikidata.org/wiki/", "wd"},
                                    {"dbpedia.org/page/", "dbr"}};
  for (const auto& [start, prefix] : sites) {
    if (!address.starts_with(start)) continue;
    const std::string_view name = address.substr(start.size());
    if (prefix == "wd" ? !is_wikidata_id(name) : name.empty()) break;
    return Meant{vocabulary_named(prefix), name, true};
  }
  return std::nullopt;
}

/// The scheme, `www.`, the case or the last character of the namespace is wrong.
std::optional<Meant> with_same_stem(std::string_view iri, std::string_view rest,
                                    const KnownVocabulary& known) {
  const std::string_view name = rest.substr(std::min(rest.find_first_not_of("#/"), rest.size()));
  // Short of a list of terms, only the scheme and the host show that something is amiss.
  const bool is_term = known.title == "Wikidata" ? is_wikidata_id(name)
                       : !known.terms.empty()
                           ? known.has(name)
                           : !name.empty() && rest.starts_with(known.name_space.back()) &&
                                 !iri.starts_with(known.name_space) && !contains(name, ".owl");
  return is_term ? std::optional(Meant{&known, name}) : std::nullopt;
}

bool is_misspelling(std::string_view name_space, const KnownVocabulary& known) {
  // The first version of Dublin Core is still in use.
  if (name_space == "http://purl.org/dc/elements/1.0/") return false;
  const std::string_view stem = stem_of(known.name_space);
  const std::string_view written = stem_of(name_space);
  const std::string_view rest = stem.starts_with(written) ? stem.substr(written.size()) : "";
  return rest == "/1.1" || rest == "/0.1" || rest == "/core" ||
         is_within_edits(written, stem, stem.size() >= 25 ? 2 : 1);
}

std::optional<Meant> meant_by(std::string_view iri) {
  const std::string_view name_space = namespace_of(iri);
  const std::string_view address = address_of(iri);
  if (address.empty()) return std::nullopt;
  if (const auto meant = behind_page(address)) return meant;
  for (const auto& [stem, known] : known_stems()) {
    if (!same_ignoring_case(address.substr(0, stem.size()), stem)) continue;
    if (const auto meant = with_same_stem(iri, address.substr(stem.size()), *known)) return meant;
  }
  const std::string_view name = iri.substr(name_space.size());
  for (const KnownVocabulary* known : vocabularies_with(name)) {
    if (is_misspelling(name_space, *known)) return Meant{known, name};
  }
  return std::nullopt;
}

/// A prefix that lacks only its last character is wrong whatever follows it.
std::optional<Meant> with_short_prefix(std::string_view iri, std::string_view prefix_iri) {
  const std::string_view name = iri.substr(std::min(prefix_iri.size(), iri.size()));
  if (name.empty() || contains("#/", name[0])) return std::nullopt;
  for (const KnownVocabulary& known : well_known_vocabularies()) {
    if (known.name_space.substr(0, known.name_space.size() - 1) == prefix_iri)
      return Meant{&known, name};
  }
  return std::nullopt;
}

/// Whether the IRI is built as a value, or sought as one of a property that may link to pages.
bool may_stand_for_page(const Source& source, Span iri) {
  bool found = source.parsed.queries.empty();
  const auto consider = [&](const TriplePattern& triple) {
    if (triple.object.span != iri || !triple.predicate.term.is_iri()) return;
    const std::string_view predicate = triple.predicate.term.text();
    found = !contains(predicate, "wikidata.org/") && !contains(predicate, "dbpedia.org/") &&
            !predicate.ends_with("#type") && !predicate.ends_with("#sameAs") &&
            !predicate.ends_with("/about");
  };
  for (const QueryPtr& query : source.parsed.queries) {
    std::ranges::for_each(query->construct_template, consider);
    walk(*query, [&](const Pattern& pattern) {
      if (const auto* bgp = pattern.as<Bgp>()) std::ranges::for_each(bgp->triples, consider);
    });
  }
  return found;
}

void report_namespace(Source& source, const syntax::WrittenIri& written, const Meant& meant,
                      Span span) {
  const KnownVocabulary& known = *meant.vocabulary;
  const std::string right = fmt::format("{}{}", known.name_space, meant.local_name);
  Diagnostic& finding = source.report(
      wrong_namespace, span,
      meant.is_page
          ? fmt::format("<{}> is a Web page, not the thing that {} describes", written.iri.text(),
                        known.title)
          : fmt::format("<{}> is nearly in the namespace of {}", written.iri.text(), known.title),
      fmt::format("IRIs match letter for letter, and the data has <{}>", right));
  const std::string_view iri = written.iri.text();
  const std::string_view name = source.source(written.span);
  if (span == written.span) {
    finding.fix = replacing(span, spelling_of(source, right, span.begin));
    return;
  }
  finding.related.push_back({written.span, "the prefix is used here"});
  if (name.substr(name.find(':') + 1) == iri.substr(iri.size() - meant.local_name.size())) {
    finding.fix = replacing(span, fmt::format("<{}>", known.name_space));
  }
}

void check_wrong_namespace(Source& source) {
  std::set<Span> reported;
  for (const syntax::WrittenIri& written : source.parsed.iris) {
    const std::string_view iri = written.iri.text();
    if (vocabulary_at(namespace_of(iri)) != nullptr) continue;
    const auto* declaration = declaration_behind(source, written.span);
    std::optional<Meant> meant = meant_by(iri);
    if (!meant && declaration != nullptr) meant = with_short_prefix(iri, declaration->iri);
    if (!meant || rests_on_hole(source, written.span)) continue;
    const bool prefix_is_wrong = declaration != nullptr && !vocabulary_at(declaration->iri);
    const Span span = prefix_is_wrong ? declaration->iri_span : written.span;
    if (!reported.insert(span).second) continue;
    if (reported.size() > most_namespaces) return;
    // A text with both forms repairs data, or copes with it.
    if (mentions(source, fmt::format("{}{}", meant->vocabulary->name_space, meant->local_name)) ||
        (meant->is_page && may_stand_for_page(source, written.span))) {
      continue;
    }
    report_namespace(source, written, *meant, span);
  }
}

}  // namespace

const Rule wrong_namespace{
    .name = "wrong-namespace",
    .severity = Severity::warning,
    .summary = "An IRI nearly has a well-known namespace.",
    .explanation = R"(IRIs match letter for letter, so such a pattern silently matches nothing. The
usual slips are `https` for `http`, a missing `#` or `/` at the end of a prefix, a wrong letter, and
the address of a Wikidata or DBpedia page copied from the browser.

A prefix is reported once, where it is declared. A text that also has the right IRI is left alone,
as is schema.org, whose data comes with both schemes.)",
    .firing = R"(PREFIX owl: <http://www.w3.org/2002/07/owl>
SELECT ?class { ?class a owl:Class })",
    .quiet = R"(PREFIX owl: <http://www.w3.org/2002/07/owl#>
SELECT ?class { ?class a owl:Class })",
    .check_source = check_wrong_namespace,
    .needs_preset = true,
    .tolerates = Holes::everything,
};

}  // namespace sparqlens::rules
