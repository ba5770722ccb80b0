#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace sparqlens::eval {

/// By Unicode's full mappings, in no language. Nothing for a text that is not UTF-8.
std::optional<std::string> change_case(std::string_view text, bool to_upper);

/// Whether each character has had its category and its case in every version of Unicode that
/// engines run on.
bool has_settled_characters(std::string_view text);

/// Whether, besides, each letter has just one other form, so that all engines ignore case alike.
bool has_plain_case(std::string_view text);

}  // namespace sparqlens::eval
