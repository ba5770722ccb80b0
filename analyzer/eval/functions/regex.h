#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "analyzer/eval/budget.h"
#include "analyzer/eval/functions/xpath_regex.h"

namespace sparqlens::eval {

/// A regular expression, run by PCRE2. It has XPath's meaning if it is one of XPath, and else
/// PCRE2's, which is close to Java's. Every step of a match is charged.
class Regex {
 public:
  /// Null where the pattern or the flags are invalid. Lives until this thread's next call.
  static const Regex* compile(std::string_view pattern, std::string_view flags, Budget& budget);

  bool matches(std::string_view text, Budget& budget) const;
  /// As fn:replace; nothing for its errors.
  std::optional<std::string> replace(std::string_view text, std::string_view replacement,
                                     Budget& budget) const;

  /// Whether it is one of XPath, and every engine finds the same matches in this text.
  /// Where the engine is known to use Java's, that may add to XPath.
  bool is_agreed_on(std::string_view text, bool is_java) const;

  std::size_t group_count() const;

  ~Regex();

 private:
  struct Compiled;

  Regex() = default;
  static std::unique_ptr<Regex> build(std::string_view pattern, std::string_view flags);
  bool search(std::string_view text, std::size_t start, Budget& budget) const;
  std::string_view group(std::string_view text, std::size_t number) const;
  bool expand(std::string& out, std::string_view replacement, std::string_view text,
              Budget& budget) const;

  std::unique_ptr<Compiled> compiled_;
  /// Nothing unless there is some text on which engines agree.
  std::optional<RegexTraits> traits_;
  bool ignores_case_ = false;
  bool has_lines_ = false;
  bool literal_ = false;
};

}  // namespace sparqlens::eval
