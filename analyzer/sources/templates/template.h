#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/sources/templates/placeholders.h"

namespace sparqlens::sources {

/// A template with one branch chosen in each section, so that only holes are left.
struct Branching {
  /// At the template's offsets, with spaces over the tags and the branches that are left out.
  EmbeddedText content;
  std::vector<Placeholder> holes;
  /// The branches that are left out.
  std::string left_out;
};

/// A query with holes and sections.
class Template {
 public:
  /// `is_parameter` tells the variables that are given a value by replacing their text. Each is a
  /// hole where the grammar takes no variable: in VALUES or DATA, after LIMIT or OFFSET.
  Template(const EmbeddedText& content, std::function<bool(std::string_view)> is_parameter);

  /// Takes for holes what may as well be SPARQL or a slip in it: `$name`, dotNetRDF's `@name`, a
  /// parameter that names a graph, and these words. False if there is none.
  bool add_doubtful_holes(std::span<const std::string> words);

  /// The first that knows all its holes and tags.
  rules::Edition edition() const;
  /// Whether it is plain SPARQL after all.
  bool is_plain() const { return placeholders_.empty(); }
  bool has_sections() const { return branchings_ > 1; }
  /// Each branch of each section is in one of so many branchings, up to a limit.
  std::size_t branching_count() const { return branchings_; }
  /// The first takes the first branch of each section, the next the second or none, and so on.
  Branching branching(std::size_t number) const;

 private:
  void add_parameters();

  std::string_view text_;
  std::function<bool(std::string_view)> is_parameter_;
  std::vector<Placeholder> placeholders_;
  std::size_t branchings_ = 1;
};

}  // namespace sparqlens::sources
