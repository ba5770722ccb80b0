#pragma once

#include <tsl/robin_map.h>
#include <tsl/robin_set.h>

#include <string_view>

#include "analyzer/text/hash.h"

// Flat, so that the many which stay empty cost nothing. Adding to one moves its entries.

namespace sparqlens::syntax {

template <class Value>
using NameMap = tsl::robin_map<std::string_view, Value, TextHash>;
using NameSet = tsl::robin_set<std::string_view, TextHash>;

/// Places for the names of a typical query.
inline constexpr std::size_t usual_names = 32;

}  // namespace sparqlens::syntax
