#pragma once

#include <doctest/doctest.h>

#include <string>
#include <string_view>
#include <vector>

#include "analyzer/logs/read/log.h"
#include "tests/logs/trickle.h"

namespace sparqlens::test {

using Texts = std::vector<std::string>;

struct ReadLog {
  std::string format;
  std::vector<logs::Record> records;
  /// "-" for a record without a query.
  Texts queries;
  std::string error;
};

inline ReadLog read_log(std::string_view bytes, const logs::ReadOptions& options = {},
                        std::size_t limit = logs::record_limit) {
  ReadLog read;
  try {
    logs::Log log(trickle(bytes, 7), options, limit);
    read.format = log.format();
    while (std::optional<logs::Record> record = log.next()) {
      read.queries.push_back(record->query.value_or("-"));
      read.records.push_back(*std::move(record));
    }
  } catch (const logs::ReadError& error) {
    read.error = error.what();
  }
  return read;
}

}  // namespace sparqlens::test

template <>
struct doctest::StringMaker<sparqlens::test::Texts> {
  static String convert(const sparqlens::test::Texts& texts) {
    std::string out;
    for (const std::string& text : texts) out += "[" + text + "]";
    return out.c_str();
  }
};
