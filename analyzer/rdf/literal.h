#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "analyzer/rdf/term.h"

// What the layers above the evaluator need to know of a literal, without the heavy number types.

namespace sparqlens {

enum class LiteralType : std::uint8_t {
  string,
  tagged,
  boolean,
  /// xsd:integer and the types derived from it.
  integer,
  decimal,
  float32,
  float64,
  date_time,
  /// xsd:date, xsd:gYear and xsd:gYearMonth: engines extend the operators to them.
  date,
  /// xsd:duration and its two subtypes.
  duration,
  other,
};

LiteralType type_of_datatype(std::string_view datatype);
/// By the datatype alone, whether or not the text fits it.
LiteralType type_of(Term literal);
/// False only where the datatype is one that we know and the text does not fit it.
bool is_well_typed(Term literal);

/// The nearest double to a well-typed number; nothing for any other term.
std::optional<double> approximate_number(Term term);
/// A well-typed integer or decimal as plain digits, such as "-1.5"; nothing for any other term.
std::optional<std::string> exact_number(Term term);

struct Moment {
  std::int64_t year = 2000;
  int month = 1, day = 1, hour = 0, minute = 0;
  double second = 0;
  std::optional<int> zone_minutes = 0;
};

/// The fields of a well-typed `date_time` or `date`; those that it lacks have their least value.
std::optional<Moment> moment_of(Term term);
/// Seconds since 1970 in UTC; a moment without a zone is read as UTC.
double epoch_seconds(const Moment& moment);
Moment moment_at(double epoch_seconds);
/// A literal of xsd:dateTime, xsd:date, xsd:gYearMonth or xsd:gYear.
Term moment_literal(TermPool& terms, const Moment& moment, std::string_view datatype);

}  // namespace sparqlens
