#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "analyzer/report/logs/summary.h"

namespace sparqlens::report {

inline constexpr std::string_view incomplete_warning =
    "Incomplete: some of the input could not be read, and is not counted here.";

/// "500 records: 120 classified, 3 syntax errors, 0 updates, 377 with no query"
std::string accounts_text(const Accounts& accounts);
/// "12.5%"; a part is rounded neither to nothing nor to the whole.
std::string share_text(std::uint64_t part, std::uint64_t whole);
/// "monotonic", or "monotonic (75.0%)" where it does not hold of the whole.
std::string trait_text(const Trait& trait, Count whole);
/// "12 queries (2.4%) from 3 templates."
std::string list_text(const TemplateList& list, Count whole);

std::string summary_text(const Summary& summary, const Accounts& accounts, bool is_complete);

}  // namespace sparqlens::report
