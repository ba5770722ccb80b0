#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "analyzer/data/profile.h"
#include "analyzer/rdf/quad.h"
#include "analyzer/syntax/turtle/reader.h"

namespace sparqlens::data {

/// Makes a profile in one pass, from quads in any order. It keeps 20 bytes of each triple and some
/// 30 of each node, and none of their text. A triple counts once for each graph that has it. A
/// quoted triple that has classes is of those kinds as well as of `triple`.
class Profiler {
 public:
  /// More named graphs than this are all unlisted.
  static constexpr std::size_t most_listed_graphs = 256;

  Profiler();
  ~Profiler();

  /// The blank nodes that follow differ from all before.
  void begin_file();
  void add(const syntax::RdfQuad& quad);
  Profile finish() &&;

 private:
  class Census;

  std::unique_ptr<Census> census_;
};

Profile profile_of(std::span<const Quad> quads);

/// The profile of all their data together, if no node has a class in one part that it lacks in
/// another where it occurs: else a link of that node is missing under that class. It is partial if
/// one of them is, and then assumes that a partial one describes each class that it shares with
/// another.
Profile merged(std::span<const Profile> profiles);

}  // namespace sparqlens::data
