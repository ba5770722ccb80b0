#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "analyzer/eval/evaluator.h"

namespace sparqlens::web {

using RowSink = std::function<void(eval::Row)>;

/// Turns growing data into rows, each of which is in the result over all the data to come.
class Stream {
 public:
  virtual ~Stream() = default;

  virtual void add(const Quad& quad) = 0;
  /// Gives the rows that are worth the work by now.
  virtual void advance() = 0;
  /// Gives all that can be given. `whole` says that no data is missing.
  virtual void finish(bool whole) = 0;
  /// Whether an ASK is true or a LIMIT is filled.
  virtual bool is_full() const = 0;
};

/// Why even a monotonic query cannot give its rows early, as a clause; empty if it can.
std::string_view obstacle_to_streaming(const Query& query, const eval::Options& options);

/// For a monotonic query without such an obstacle. The arguments must outlive the stream.
std::unique_ptr<Stream> make_eager_stream(const Query& query, const eval::Options& options,
                                          eval::Budget& budget, RowSink sink);
/// For any query: gives rows only from the whole data.
std::unique_ptr<Stream> make_patient_stream(const Query& query, const eval::Options& options,
                                            eval::Budget& budget, RowSink sink);

}  // namespace sparqlens::web
