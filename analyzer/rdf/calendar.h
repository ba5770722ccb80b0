#pragma once

#include "analyzer/rdf/value.h"

// Dates, times and durations, in the proleptic Gregorian calendar of XSD 1.1.

namespace sparqlens {

inline constexpr std::int64_t seconds_per_day = 86400;
inline constexpr std::int64_t widest_zone_seconds = std::int64_t{14} * 3600;

/// `type` is the datatype's local name. False where the text does not fit it. A text that fits and
/// is past our limit on years leaves the value of type `other`, since we do not know it.
bool parse_moment(std::string_view text, std::string_view type, Value& value);
bool parse_duration(std::string_view text, std::string_view type, Value& value);
/// As Wikibase reads a date: fields may be short, zero or too large, and the time may be missing.
std::optional<Moment> parse_wikibase_moment(std::string_view text);

/// The seconds of a moment's minute, with their exact fraction.
Decimal seconds_of(const Value& moment);
/// The text of a moment moved by a duration; nothing where the year grows out of range.
std::optional<std::string> shifted_text(const Value& moment, std::int64_t months,
                                        const Decimal& seconds, std::string_view datatype);
std::string moment_text(const Moment& moment, const Decimal& seconds, std::string_view datatype);
/// "Z", "-05:00", or nothing.
std::string zone_text(std::optional<int> zone_minutes);
/// Nothing where the two parts differ in sign, or one is out of range.
std::optional<std::string> duration_text(std::int64_t months, const Decimal& seconds);

}  // namespace sparqlens
