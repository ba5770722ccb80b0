#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace sparqlens::eval {

/// What a regular expression uses, of the things that engines read in their own ways.
struct RegexTraits {
  /// Something that Java's or Rust's syntax lacks or takes for something else.
  bool is_peculiar = false;
  /// Something that Java adds to XPath, such as `\b`; or a back-reference, which Rust lacks.
  bool needs_java = false;
  bool has_word_class = false;
  /// `\s`, `\d` or their opposites.
  bool has_short_class = false;
  bool has_category = false;
  /// Such as `\p{Lu}`.
  bool has_case_category = false;
  bool has_dot = false;
  bool has_anchor = false;
};

struct XPathRegex {
  /// With the same meaning in PCRE2's syntax.
  std::string translation;
  RegexTraits traits;
};

/// Nothing unless the pattern is a regular expression of XPath 3.1, with the commonest of
/// Java's additions.
std::optional<XPathRegex> read_xpath_regex(std::string_view pattern, std::string_view flags);

/// A fault for which every flavour of regular expressions rejects the pattern; empty if there is
/// none. Engines take much that XPath does not.
std::string_view common_regex_fault(std::string_view pattern);

}  // namespace sparqlens::eval
