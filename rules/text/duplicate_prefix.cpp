#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "rules/support/names.h"

namespace sparqlens::rules {
namespace {

using syntax::PrefixDeclaration;

/// Each operation of an update may declare its own prefixes.
bool in_one_prologue(const std::vector<std::uint32_t>& iris, const PrefixDeclaration& first,
                     const PrefixDeclaration& second) {
  const auto next = std::ranges::lower_bound(iris, first.span.end);
  return next == iris.end() || *next >= second.span.begin;
}

void check_duplicate_prefix(Source& source) {
  if (source.parsed.declarations.size() < 2) return;
  std::vector<const PrefixDeclaration*> lines;
  lines.reserve(source.parsed.declarations.size());
  for (const PrefixDeclaration& each : source.parsed.declarations) lines.push_back(&each);
  std::ranges::sort(lines, {},
                    [](const PrefixDeclaration* line) { return std::tie(line->name, line->span); });
  std::vector<std::uint32_t> iris;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const PrefixDeclaration& first = *lines[i - 1];
    const PrefixDeclaration& second = *lines[i];
    if (first.name != second.name || first.iri == second.iri) continue;
    if (source.touches_hole(first.iri_span) || source.touches_hole(second.iri_span)) continue;
    if (iris.empty()) {
      for (const syntax::WrittenIri& each : source.parsed.iris) iris.push_back(each.span.begin);
      std::ranges::sort(iris);
    }
    if (!in_one_prologue(iris, first, second)) continue;
    source
        .report(duplicate_prefix, second.span,
                fmt::format("`{}:` is declared again, with another IRI", second.name),
                "most engines take the last declaration, and some reject the query; remove one, or "
                "give it another name")
        .related.push_back({first.span, "the earlier declaration"});
  }
}

}  // namespace

const Rule duplicate_prefix{
    .name = "duplicate-prefix",
    .severity = Severity::warning,
    .summary = "One prefix is declared with two IRIs.",
    .explanation = R"(The later declaration wins, so names that were written for the earlier one
match nothing. Repeating a declaration as it is does no harm, and each operation of an update may
declare a prefix anew.)",
    .firing = R"(PREFIX dc: <http://purl.org/dc/elements/1.1/>
PREFIX dc: <http://purl.org/dc/terms/>
SELECT ?title { ?book dc:title ?title })",
    .quiet = R"(PREFIX dc: <http://purl.org/dc/elements/1.1/>
PREFIX dct: <http://purl.org/dc/terms/>
SELECT ?title { ?book dc:title|dct:title ?title })",
    .check_source = check_duplicate_prefix,
    .needs_preset = true,
    .tolerates = Holes::everything,
};

}  // namespace sparqlens::rules
