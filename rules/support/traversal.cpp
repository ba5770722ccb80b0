#include "rules/support/traversal.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "analyzer/algebra/print.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/text/words.h"

namespace sparqlens::rules {
namespace {

using analysis::Convention;

std::string pattern_at(const Query& query, Span span) {
  std::string text;
  for (const Slot& resource : query.described) {
    if (resource.span == span) text = "DESCRIBE " + print_slot(query, resource);
  }
  walk(query, [&](const Pattern& pattern) {
    if (const auto* path = pattern.as<Path>(); path != nullptr && pattern.span == span) {
      text = fmt::format("{} {} {}", print_slot(query, path->subject),
                         print_path(query, path->path), print_slot(query, path->object));
    }
    const auto* bgp = pattern.as<Bgp>();
    if (bgp == nullptr || !text.empty()) return;
    const auto triple = std::ranges::find(bgp->triples, span, &TriplePattern::span);
    if (triple != bgp->triples.end()) text = print_triple(query, *triple);
  });
  return text;
}

std::string add_seeds(std::span<const Term> seeds) {
  constexpr std::size_t most_named = 3;
  const std::size_t named = std::min(seeds.size(), most_named);
  std::string list = joined(seeds.first(named), ", ", [](Term seed) { return to_nquads(seed); });
  if (named < seeds.size()) list += fmt::format(" and {} more", seeds.size() - named);
  return fmt::format("add {} to the seeds", list);
}

}  // namespace

std::string traversal_trouble(const Query& query, const analysis::Verdict& complete) {
  const std::size_t others = complete.spans().size() - 1;
  return fmt::format(
      "`{}` {} no anchor that links lead to, so {}", pattern_at(query, complete.spans().front()),
      others > 0 ? fmt::format("and {} have", counted(others, "other pattern")) : "has",
      complete.witness()->loses_row() ? "wrong rows can appear" : "rows can go missing");
}

std::string traversal_remedy(const analysis::Reachability& found, Convention convention) {
  constexpr std::string_view incoming = "publishers also list the links that point to a resource";
  const analysis::Completeness& both = found.under(Convention::both);
  if (const auto& seeds = found.under(convention).missing_seeds; !seeds.empty()) {
    return add_seeds(seeds) + ", and every answer is found";
  }
  if (both.verdict.answer() == analysis::Answer::yes) {
    return fmt::format(
        "every answer is found where {}; elsewhere, follow the link from its subject", incoming);
  }
  if (!both.missing_seeds.empty()) {
    return fmt::format("{}, and every answer is found where {}", add_seeds(both.missing_seeds),
                       incoming);
  }
  return "begin with a pattern whose subject is a seed, and let each pattern's subject be bound by "
         "one before it";
}

}  // namespace sparqlens::rules
