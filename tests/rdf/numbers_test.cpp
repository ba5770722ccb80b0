#include "analyzer/text/numbers.h"

#include <doctest/doctest.h>

#include <cmath>
#include <cstdlib>
#include <string>

namespace sparqlens {
namespace {

TEST_CASE("a real number is read as the C library reads it in the C locale") {
  const std::string zeros(400, '0');
  for (const std::string& text : std::initializer_list<std::string>{"1",
                                                                    "+1.5",
                                                                    "-.5e1",
                                                                    "5.",
                                                                    "1e",
                                                                    "1e+",
                                                                    "-0",
                                                                    "1e400",
                                                                    "-1e400",
                                                                    "1e-400",
                                                                    "-1e-400",
                                                                    "1e39",
                                                                    "1e-46",
                                                                    "1e-40",
                                                                    "4.9e-324",
                                                                    "1e99999999999",
                                                                    "1e-99999999999",
                                                                    "0e99999999999",
                                                                    "1" + zeros,
                                                                    "0." + zeros + "1",
                                                                    "1" + zeros + "e-20",
                                                                    "0." + zeros + "1e20",
                                                                    "INF",
                                                                    "+INF",
                                                                    "-INF",
                                                                    "1,5",
                                                                    "",
                                                                    "+",
                                                                    "+-1",
                                                                    ".",
                                                                    "e1"}) {
    INFO(text);
    char* end = nullptr;
    const double wanted = std::strtod(text.c_str(), &end);
    CHECK(read_real(text).length == static_cast<std::size_t>(end - text.c_str()));
    CHECK(read_real(text).value == wanted);
    CHECK(std::signbit(read_real(text).value) == std::signbit(wanted));
    CHECK(read_real(text, true).value == std::strtof(text.c_str(), nullptr));
  }
  CHECK(std::isnan(read_real("NaN").value));
}

}  // namespace
}  // namespace sparqlens
