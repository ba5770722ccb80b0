#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "analyzer/eval/budget.h"

namespace sparqlens::eval {

/// A regular expression of XPath, run by PCRE2. Every step of a match is charged.
class Regex {
 public:
  /// Null where the pattern or the flags are invalid. Lives until this thread's next call.
  static const Regex* compile(std::string_view pattern, std::string_view flags, Budget& budget);

  bool matches(std::string_view text, Budget& budget) const;
  /// As fn:replace; nothing for its errors.
  std::optional<std::string> replace(std::string_view text, std::string_view replacement,
                                     Budget& budget) const;

  /// False where XPath and the engines that use Java's syntax read the pattern differently.
  bool is_portable() const { return portable_; }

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
  bool portable_ = true;
  bool literal_ = false;
};

}  // namespace sparqlens::eval
