#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "analyzer/text/span.h"

namespace sparqlens::engine {

/// Whether a byte may stand in the name of a variable.
bool is_in_variable_name(char c);

/// Which places in a text are one variable. It goes by the tokens and not by the algebra, so it
/// works while the text does not parse, and misses no place that the algebra leaves out.
///
/// Each operation of an update has variables of its own, and a subquery those that it does not
/// select. So have MINUS and EXISTS, for the names that the patterns around them lack.
class Variables {
 public:
  struct Place {
    /// With the `?` or `$`.
    Span span;
    /// Empty for a lone `?`.
    std::string_view name;
    std::size_t scope = 0;
    /// Its SELECT shows it.
    bool is_selected = false;
  };

  /// The text must outlive it.
  explicit Variables(std::string_view text);

  const std::vector<Place>& places() const { return places_; }
  /// The index of the place that holds the offset or ends at it.
  std::optional<std::size_t> at(std::uint32_t offset) const;
  /// The places of the variable that stands at this one, in the order of the text.
  std::vector<std::size_t> places_with(std::size_t place) const;
  /// The places that a variable of this name, standing there, would be one with.
  std::vector<std::size_t> places_with(std::size_t place, std::string_view name) const;

  /// The name must outlive this.
  void rename(std::size_t place, std::string_view name) { places_[place].name = name; }

 private:
  struct Scope {
    enum class Kind : std::uint8_t { operation, subquery, test };

    Kind kind = Kind::operation;
    /// Where it stands; for a named subquery, each place that includes it.
    std::vector<std::size_t> parents;
    bool selects_all = false;
  };
  class Reader;

  std::vector<Scope> scopes_;
  std::vector<Place> places_;
};

}  // namespace sparqlens::engine
