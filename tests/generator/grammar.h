#pragma once

#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/syntax/dialects/engines.h"

namespace sparqlens::test {

struct Symbol;

/// One thing that a symbol may stand for.
struct Way {
  unsigned weight = 1;
  std::vector<std::string> tags;
  /// The symbols that it is made of stand between these texts.
  std::vector<std::string> texts{""};
  std::vector<const Symbol*> parts;
  /// The fewest levels of depth that it takes.
  int depth = 0;
  bool repeats = false;

  std::string written() const;
};

struct Symbol {
  std::string name;
  bool uses_level = false;
  std::deque<Way> ways;
};

/// grammar.txt, with a way for each operator and aggregate of the tables.
class Grammar {
 public:
  static const Grammar& get();

  const Symbol& operator[](std::string_view name) const { return symbols_.at(std::string(name)); }
  /// Their names are the texts that they take the place of.
  const std::vector<const Symbol*>& openings() const { return openings_; }

 private:
  Grammar();
  Symbol& symbol(const std::string& name);
  void add(Symbol& to, unsigned weight, std::string_view text);
  void read_line(const std::string& line, Symbol*& current);
  void add_operators();
  void measure_depths();

  std::map<std::string, Symbol> symbols_;
  std::vector<const Symbol*> openings_;
};

/// The tag by which the grammar asks for it.
std::string tag_of(syntax::Extension extension);

}  // namespace sparqlens::test
