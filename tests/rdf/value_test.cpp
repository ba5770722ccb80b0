#include "analyzer/rdf/value.h"

#include <doctest/doctest.h>

#include "analyzer/rdf/calendar.h"
#include "analyzer/rdf/vocabulary.h"

using namespace sparqlens;

namespace {

Decimal number(const char* text) { return Decimal::parse(text).value(); }

Value typed(const char* text, const char* type) {
  return parse_value(text, std::string(vocabulary::xsd) + type);
}

}  // namespace

TEST_CASE("decimals are exact on both sides of 64 bits") {
  CHECK((number("0.1") + number("0.2")).to_string() == "0.3");
  CHECK((number("9223372036854775807") + Decimal(1)).to_string() == "9223372036854775808");
  CHECK((-number("-9223372036854775808")).to_string() == "9223372036854775808");
  CHECK((number("99999999999999999999.5") - number("99999999999999999998.5")).to_int64() == 1);
  CHECK((number("-0.05") * number("0.2")).to_string() == "-0.01");
  CHECK(compare(number("0.00000000000000000000001"), number("10")) < 0);
  CHECK(number("+007.500").to_string() == "7.5");
  CHECK(number("-2.5").round().to_string() == "-2");
  CHECK(number("-2.5").floor().to_string() == "-3");
  CHECK(number("2.1").ceil().to_string() == "3");
}

TEST_CASE("a quotient is exact where it ends") {
  CHECK(Decimal::divide(Decimal(1), Decimal(-8))->to_string() == "-0.125");
  CHECK(Decimal::divide(Decimal(2), Decimal(3))->to_string() == "0.666666666666666666666667");
  const Decimal large(1L << 40U);
  CHECK((*Decimal::divide(Decimal(1), large) * large).to_int64() == 1);
  CHECK_FALSE(Decimal::divide(Decimal(1), Decimal(0)));
}

TEST_CASE("a text must fit its datatype") {
  using Case = std::pair<const char*, const char*>;
  for (const Case& good : {Case{"-0", "integer"},
                           {"127", "byte"},
                           {".5", "decimal"},
                           {"5.", "decimal"},
                           {"-INF", "float"},
                           {"1e400", "double"},
                           {"2000-02-29", "date"},
                           {"-13798000000-01-01T00:00:00Z", "dateTime"},
                           {"1999-05:00", "gYear"},
                           {"-P1Y2DT0.5S", "duration"},
                           {"x", "token"}}) {
    CHECK_MESSAGE(typed(good.first, good.second).well_typed, std::string(good.first));
  }
  for (const Case& bad : {Case{"", "integer"},
                          {"1.0", "integer"},
                          {"128", "byte"},
                          {".", "decimal"},
                          {"1e1", "decimal"},
                          {"inf", "double"},
                          {"0x1", "double"},
                          {"1e", "double"},
                          {"TRUE", "boolean"},
                          {"1900-02-29", "date"},
                          {"2000-01-01", "dateTime"},
                          {"2000-01-01T24:00:01", "dateTime"},
                          {"2000-01-01+14:01", "date"},
                          {"999", "gYear"},
                          {"P", "duration"},
                          {"P1DT", "duration"},
                          {"P1Y", "dayTimeDuration"}}) {
    CHECK_MESSAGE(!typed(bad.first, bad.second).well_typed, std::string(bad.first));
  }
}

TEST_CASE("moments lie on one time line") {
  CHECK(typed("2001-09-09T03:46:40.25+02:00", "dateTime").exact.to_string() == "1000000000.25");
  CHECK(typed("1999-12-31T24:00:00", "dateTime").moment.year == 2000);
  for (std::int64_t day = -800'000; day < 100'000; day += 61) {
    const auto seconds = static_cast<double>(day * seconds_per_day + 4000);
    REQUIRE(epoch_seconds(moment_at(seconds)) == seconds);
  }
  TermPool terms;
  CHECK(moment_literal(terms, moment_at(1.5), vocabulary::xsd_date_time).text() ==
        "1970-01-01T00:00:01.5Z");
  CHECK(shifted_text(typed("2000-01-31", "date"), 1, Decimal(), vocabulary::xsd_date) ==
        "2000-02-29");
  CHECK(duration_text(0, number("-90000.5")) == "-P1DT1H0.5S");
}
