#include "analyzer/project/glance.h"

#include <stdexcept>

#include "analyzer/platform/input.h"
#include "analyzer/platform/threads.h"
#include "analyzer/project/baseline.h"
#include "analyzer/sources/kinds.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/text/encoding.h"

namespace sparqlens::project {

Missed glance_at(const Input& input) {
  try {
    std::string bytes = platform::read_bytes(input.path);
    if (!sources::is_worth_reading(input.path, bytes) || Baseline::is_one(bytes)) return {};
    const std::string text = decode_text(std::move(bytes)).text;
    std::size_t later = 0;
    if (sources::edition_that_reads(input.path))
      platform::run_with_stack(
          [&] { later = sources::find_queries(input.path, text, true).size(); });
    return {later, later == 0 && sources::seems_to_hold_query(text)};
  } catch (const std::runtime_error&) {
    return {};
  }
}

}  // namespace sparqlens::project
