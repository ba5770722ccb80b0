#pragma once

#include <cstdint>
#include <random>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/syntax/parse.h"
#include "tests/generator/grammar.h"

namespace sparqlens::test {

/// How a text came from a symbol.
struct Derivation {
  const Symbol* symbol = nullptr;
  const Way* way = nullptr;
  std::vector<Derivation> parts;

  std::string text() const;
};

/// What a query may leave open, so that it stands for many.
enum class Opening : std::uint8_t { none, hole, parameter, vendor };

/// The name of the one parameter. It follows grlc's convention, and can be given as prebound.
inline constexpr std::string_view parameter_name = "_k";

/// Random queries from the grammar, in a dialect and a version that the seed chooses.
class Generator {
 public:
  explicit Generator(std::uint32_t seed);

  std::size_t below(std::size_t count) { return random_() % count; }
  bool one_in(std::size_t count) { return below(count) == 0; }

  void use(Dialect dialect, Version version);
  void allow(Opening opening);
  /// Leaves out what the values of a row do not settle.
  void keep_pure() { tags_.erase("impure"); }
  const syntax::ParseOptions& options() const { return options_; }

  Derivation draw(std::string_view symbol);
  Derivation draw(const Symbol& symbol, int depth);
  const Way& any_way(const Symbol& symbol, int depth);
  /// With the prefixes that the grammar uses.
  std::string query(const Derivation& drawn) const;
  std::string query(std::string_view symbol = "query") { return query(draw(symbol)); }

  /// The text with something in the place of each opening; for the parameter `value`, if given.
  std::string filled(std::string text, std::string_view value = {});

 private:
  std::mt19937 random_;
  syntax::ParseOptions options_;
  std::set<std::string, std::less<>> tags_;
  /// What may be drawn again.
  std::vector<Derivation> earlier_;
};

}  // namespace sparqlens::test
