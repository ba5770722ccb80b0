#pragma once

#include <random>
#include <string>

namespace sparqlens::test {

/// Seeded queries and data over a tiny vocabulary, so that most patterns match something.
class RandomText {
 public:
  explicit RandomText(unsigned seed) : generator_(seed) {}

  unsigned below(unsigned bound) { return generator_() % bound; }
  std::string node() { return ":n" + std::to_string(below(nodes)); }
  std::string triple();
  /// A group in braces, over the variables ?a to ?d.
  std::string group(int depth);

  unsigned nodes = 3;
  /// Whether OPTIONAL and MINUS occur.
  bool negation = true;
  bool graphs = true;
  bool paths = true;

 private:
  std::string variable() { return std::string("?") + static_cast<char>('a' + below(4)); }
  std::string place() { return below(5) == 0 ? node() : variable(); }
  std::string predicate() { return below(2) == 0 ? ":p" : ":q"; }
  std::string pattern(const std::string& verb);
  std::string condition();
  std::string element(int depth);

  std::mt19937 generator_;
};

}  // namespace sparqlens::test
