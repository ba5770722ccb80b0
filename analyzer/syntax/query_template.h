#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace sparqlens::syntax {

struct Node;

/// A hash that is the same for texts that differ only in layout, keyword case, prefixes, names of
/// variables, and constants other than predicates, classes and functions. It takes any bytes, and
/// depends on them alone. Queries of one template may differ in every verdict.
std::uint64_t template_of(std::string_view text);
/// The same from its tokens, up to END.
std::uint64_t template_of(const std::vector<Node>& tokens);

/// The text from the first word that belongs to no PREFIX or BASE declaration.
std::string_view without_prologue(std::string_view text);

}  // namespace sparqlens::syntax
