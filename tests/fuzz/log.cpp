// Reads any bytes as a log, in the format guessed and in one forced. The records must come in
// order, and must not depend on the pieces in which the bytes arrive.

#include "analyzer/logs/read/log.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "tests/logs/trickle.h"

namespace sparqlens::test {
namespace {

constexpr std::size_t most_records = 10'000;

std::vector<std::string> records_of(logs::ByteSource bytes, const logs::ReadOptions& options,
                                    std::size_t limit) {
  std::vector<std::string> records;
  try {
    logs::Log log(std::move(bytes), options, limit);
    std::uint64_t last_line = 1;
    while (const std::optional<logs::Record> record = log.next()) {
      if (record->line < last_line && !log.has_envelope()) std::abort();
      if (record->line > log.lines_read()) std::abort();
      last_line = record->line;
      records.push_back(std::to_string(last_line) + record->id + record->query.value_or("-"));
      if (records.size() == most_records) break;
    }
  } catch (const logs::ReadError&) {
    // How much of damaged data a codec gives does depend on the pieces.
    records.clear();
  }
  return records;
}

void read_as(std::string_view bytes, const logs::ReadOptions& options, std::size_t limit) {
  const auto whole = records_of(logs::memory_bytes(bytes), options, limit);
  const auto in_pieces = records_of(trickle(bytes, 1 + bytes.size() % 13), options, limit);
  if (whole != in_pieces && std::max(whole.size(), in_pieces.size()) < most_records) std::abort();
}

}  // namespace
}  // namespace sparqlens::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace sparqlens;
  static const std::vector<std::string> formats = logs::format_names();
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  test::read_as(bytes, {}, logs::record_limit);
  test::read_as(bytes, {formats[size % formats.size()], size % 5 == 0 ? "2" : ""}, 200);
  return 0;
}
