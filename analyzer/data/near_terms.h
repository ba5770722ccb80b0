#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sparqlens::data {

/// Finds among some IRIs the one that was meant by another.
class NearTerms {
 public:
  struct Guess {
    std::string_view iri;
    /// They differ by a slip of the keyboard alone.
    bool is_slip = false;
  };

  /// It must outlive this. Of two that are as near, the one added first is taken.
  void add(std::string_view iri);
  std::optional<Guess> nearest(std::string_view iri) const;

 private:
  std::optional<Guess> in_namespace(std::string_view name_space, std::string_view name) const;

  std::map<std::string_view, std::vector<std::string_view>> by_namespace_;
  /// By the local name in lower case.
  std::multimap<std::string, std::string_view> by_name_;
};

}  // namespace sparqlens::data
