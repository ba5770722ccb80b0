#include "analyzer/rdf/calendar.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace sparqlens {

namespace {

/// Enough for the age of the universe, and few enough for its seconds to fit 64 bits.
constexpr std::size_t most_year_digits = 11;
constexpr std::int64_t year_limit = 100'000'000'000;
constexpr std::int64_t seconds_limit = year_limit * 365 * seconds_per_day;

std::int64_t floor_divide(std::int64_t a, std::int64_t b) { return a / b - (a % b < 0 ? 1 : 0); }

int days_in_month(std::int64_t year, int month) {
  constexpr std::array<int, 12> days{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
  return days[month - 1] + (month == 2 && leap ? 1 : 0);
}

/// std::chrono's years end at 32,767, and real data goes further.
std::int64_t days_to_year(std::int64_t year) {
  const std::int64_t past = year - 1;
  constexpr std::int64_t days_to_1970 = 719162;
  return past * 365 + floor_divide(past, 4) - floor_divide(past, 100) + floor_divide(past, 400) -
         days_to_1970;
}

/// From 1970 to the start of the moment's minute, on its own clock.
std::int64_t local_seconds(const Moment& moment) {
  std::int64_t days = days_to_year(moment.year) + moment.day - 1;
  for (int month = 1; month < moment.month; ++month) days += days_in_month(moment.year, month);
  return days * seconds_per_day + moment.hour * 3600 + moment.minute * 60;
}

std::int64_t utc_seconds(const Moment& moment) {
  return local_seconds(moment) - moment.zone_minutes.value_or(0) * 60;
}

Moment moment_at_second(std::int64_t seconds) {
  const std::int64_t days = floor_divide(seconds, seconds_per_day);
  const auto time = static_cast<int>(seconds - days * seconds_per_day);
  Moment moment;
  constexpr std::int64_t days_in_400_years = 146097;
  moment.year = 1971 + floor_divide(days * 400, days_in_400_years);
  while (days_to_year(moment.year) > days) --moment.year;
  moment.day = static_cast<int>(days - days_to_year(moment.year)) + 1;
  while (moment.day > days_in_month(moment.year, moment.month)) {
    moment.day -= days_in_month(moment.year, moment.month++);
  }
  moment.hour = time / 3600;
  moment.minute = time / 60 % 60;
  moment.second = time % 60;
  return moment;
}

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  bool done() const { return rest_.empty(); }

  bool take(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string_view take_all(std::string_view characters) {
    const std::string_view run = rest_.substr(0, rest_.find_first_not_of(characters));
    rest_.remove_prefix(run.size());
    return run;
  }

  std::string_view digits() { return take_all("0123456789"); }

  bool up_to_two_digits(int& field) {
    const std::string_view run = digits();
    if (run.empty() || run.size() > 2) return false;
    field = 0;
    for (const char digit : run) field = field * 10 + (digit - '0');
    return true;
  }

  std::string_view rest() const { return rest_; }

  bool two_digits(int& field, int least, int greatest) {
    const std::string_view run = digits();
    if (run.size() != 2) return false;
    field = (run[0] - '0') * 10 + (run[1] - '0');
    return field >= least && field <= greatest;
  }

 private:
  std::string_view rest_;
};

/// Of a year past our limit it keeps the last digits, which tell whether it is a leap year.
bool scan_year(Scanner& in, Moment& moment, bool& is_past_limit) {
  const bool negative = in.take('-');
  std::string_view run = in.digits();
  if (run.size() < 4 || (run.size() > 4 && run[0] == '0')) return false;
  is_past_limit = run.size() > most_year_digits;
  if (is_past_limit) run.remove_prefix(run.size() - 4);
  moment.year = *Decimal::parse(run)->to_int64() * (negative ? -1 : 1);
  return true;
}

bool scan_time(Scanner& in, Moment& moment, Decimal& seconds) {
  int whole = 0;
  if (!(in.take('T') && in.two_digits(moment.hour, 0, 24) && in.take(':') &&
        in.two_digits(moment.minute, 0, 59) && in.take(':') && in.two_digits(whole, 0, 59))) {
    return false;
  }
  seconds = Decimal(whole);
  if (in.take('.')) {
    const auto fraction = Decimal::parse("." + std::string(in.digits()));
    if (!fraction) return false;
    seconds = seconds + *fraction;
  }
  moment.second = seconds.to_double();
  return moment.hour < 24 || (moment.minute == 0 && seconds.sign() == 0);
}

bool scan_zone(Scanner& in, Moment& moment) {
  moment.zone_minutes.reset();
  if (in.done()) return true;
  int hours = 0;
  int minutes = 0;
  const bool negative = in.take('-');
  if (negative || in.take('+')) {
    if (!(in.two_digits(hours, 0, 14) && in.take(':') &&
          in.two_digits(minutes, 0, hours == 14 ? 0 : 59))) {
      return false;
    }
  } else if (!in.take('Z')) {
    return false;
  }
  moment.zone_minutes = (hours * 60 + minutes) * (negative ? -1 : 1);
  return in.done();
}

struct Unit {
  char letter;
  std::int64_t size;
};

/// Adds the fields that come next to `total`, and says whether there was one.
bool scan_fields(Scanner& in, std::initializer_list<Unit> units, Decimal& total) {
  bool found = false;
  for (const Unit unit : units) {
    Scanner ahead = in;
    const auto number =
        Decimal::parse(unit.letter == 'S' ? ahead.take_all("0123456789.") : ahead.digits());
    if (!number || !ahead.take(unit.letter)) continue;
    total = total + *number * Decimal(unit.size);
    in = ahead;
    found = true;
  }
  return found;
}

bool scan_wikibase_time(Scanner& in, Moment& moment, int& seconds) {
  if (!(in.up_to_two_digits(moment.hour) && in.take(':') && in.up_to_two_digits(moment.minute))) {
    return false;
  }
  if (!in.take(':')) return true;
  return in.up_to_two_digits(seconds) && (!in.take('.') || in.digits().size() == 3);
}

}  // namespace

std::optional<Moment> parse_wikibase_moment(std::string_view text) {
  Scanner in(text);
  const bool negative = !in.take('+') && in.take('-');
  const auto digits = Decimal::parse(in.digits());
  const auto year = digits ? digits->to_int64() : std::nullopt;
  Moment moment;
  int seconds = 0;
  if (!(year && *year < year_limit && in.take('-') && in.up_to_two_digits(moment.month) &&
        in.take('-') && in.up_to_two_digits(moment.day))) {
    return std::nullopt;
  }
  if (in.take('T') && !scan_wikibase_time(in, moment, seconds)) return std::nullopt;
  constexpr std::array<std::string_view, 4> zones{"", "Z", "+00:00", "-00:00"};
  if (std::ranges::find(zones, in.rest()) == zones.end()) return std::nullopt;
  const int months = std::max(moment.month, 1) - 1;
  moment.year = (negative ? -*year : *year) + months / 12;
  moment.month = months % 12 + 1;
  // Wikibase runs one day further than the calendar would: 31 April is 2 May.
  if (moment.day == 0 || moment.day > days_in_month(moment.year, moment.month)) ++moment.day;
  return moment_at_second(local_seconds(moment) + seconds);
}

bool parse_moment(std::string_view text, std::string_view type, Value& value) {
  Scanner in(text);
  Moment& moment = value.moment;
  Decimal seconds;
  const bool has_month = type != "gYear";
  const bool has_day = has_month && type != "gYearMonth";
  bool is_past_limit = false;
  if (!scan_year(in, moment, is_past_limit)) return false;
  if (has_month && !(in.take('-') && in.two_digits(moment.month, 1, 12))) return false;
  const int last_day = days_in_month(moment.year, moment.month);
  if (has_day && !(in.take('-') && in.two_digits(moment.day, 1, last_day))) return false;
  if (type.starts_with("dateTime") && !scan_time(in, moment, seconds)) return false;
  if (!scan_zone(in, moment) || (type == "dateTimeStamp" && !moment.zone_minutes)) return false;
  if (is_past_limit) {
    value = {};
    return true;
  }
  if (moment.hour == 24) {
    const std::optional<int> zone = moment.zone_minutes;
    moment = moment_at_second(local_seconds(moment));
    moment.zone_minutes = zone;
  }
  value.exact = Decimal(utc_seconds(moment)) + seconds;
  return true;
}

bool parse_duration(std::string_view text, std::string_view type, Value& value) {
  Scanner in(text);
  const bool negative = in.take('-');
  if (!in.take('P')) return false;
  Decimal months;
  Decimal seconds;
  bool found = type != "dayTimeDuration" && scan_fields(in, {{'Y', 12}, {'M', 1}}, months);
  if (type != "yearMonthDuration") {
    found = scan_fields(in, {{'D', seconds_per_day}}, seconds) || found;
    if (in.take('T')) found = scan_fields(in, {{'H', 3600}, {'M', 60}, {'S', 1}}, seconds);
  }
  if (!found || !in.done()) return false;
  if (compare(months, Decimal(year_limit * 12)) > 0) {
    value = {};
    return true;
  }
  value.months = *months.to_int64() * (negative ? -1 : 1);
  value.exact = negative ? -seconds : seconds;
  return true;
}

Decimal seconds_of(const Value& moment) {
  return moment.exact - Decimal(utc_seconds(moment.moment));
}

std::optional<std::string> shifted_text(const Value& moment, std::int64_t months,
                                        const Decimal& seconds, std::string_view datatype) {
  Moment start = moment.moment;
  const std::int64_t month_number = start.year * 12 + start.month - 1 + months;
  start.year = floor_divide(month_number, 12);
  start.month = static_cast<int>(month_number - start.year * 12) + 1;
  start.day = std::min(start.day, days_in_month(start.year, start.month));
  const Decimal local = Decimal(local_seconds(start)) + seconds_of(moment) + seconds;
  const std::optional<std::int64_t> whole = local.floor().to_int64();
  if (!whole || *whole > seconds_limit || *whole < -seconds_limit) return std::nullopt;
  Moment end = moment_at_second(*whole);
  end.zone_minutes = start.zone_minutes;
  return moment_text(end, local - Decimal(local_seconds(end)), datatype);
}

std::string moment_text(const Moment& moment, const Decimal& seconds, std::string_view datatype) {
  std::string text;
  const auto add = [&](std::string_view lead, std::int64_t field, std::size_t width = 2) {
    const std::string digits = std::to_string(field);
    text.append(lead).append(width - std::min(width, digits.size()), '0').append(digits);
  };
  add(moment.year < 0 ? "-" : "", std::abs(moment.year), 4);
  if (!datatype.ends_with("#gYear")) {
    add("-", moment.month);
    if (!datatype.ends_with("#gYearMonth")) add("-", moment.day);
  }
  if (type_of_datatype(datatype) == LiteralType::date_time) {
    add("T", moment.hour);
    add(":", moment.minute);
    text.append(compare(seconds, Decimal(10)) < 0 ? ":0" : ":").append(seconds.to_string());
  }
  return text += zone_text(moment.zone_minutes);
}

std::string zone_text(std::optional<int> zone_minutes) {
  if (!zone_minutes) return "";
  if (*zone_minutes == 0) return "Z";
  const int minutes = std::abs(*zone_minutes);
  return fmt::format("{}{:02}:{:02}", *zone_minutes < 0 ? '-' : '+', minutes / 60, minutes % 60);
}

std::optional<std::string> duration_text(std::int64_t months, const Decimal& seconds) {
  const Decimal length = seconds.sign() < 0 ? -seconds : seconds;
  const std::optional<std::int64_t> whole = length.floor().to_int64();
  if (!whole || months * seconds.sign() < 0) return std::nullopt;
  const auto field = [](std::int64_t count, char letter) {
    return count != 0 ? std::to_string(std::abs(count)) + letter : "";
  };
  const std::string date =
      field(months / 12, 'Y') + field(months % 12, 'M') + field(*whole / seconds_per_day, 'D');
  std::string time = field(*whole / 3600 % 24, 'H') + field(*whole / 60 % 60, 'M');
  const Decimal rest = length - Decimal(*whole / 60 * 60);
  if (rest.sign() != 0 || (date.empty() && time.empty())) time += rest.to_string() + 'S';
  return fmt::format("{}P{}{}{}", months < 0 || seconds.sign() < 0 ? "-" : "", date,
                     time.empty() ? "" : "T", time);
}

double epoch_seconds(const Moment& moment) {
  return static_cast<double>(utc_seconds(moment)) + moment.second;
}

Moment moment_at(double epoch_seconds) {
  const auto limit = static_cast<double>(seconds_limit);
  const double seconds = std::isnan(epoch_seconds) ? 0 : std::clamp(epoch_seconds, -limit, limit);
  Moment moment = moment_at_second(static_cast<std::int64_t>(std::floor(seconds)));
  moment.second += seconds - std::floor(seconds);
  return moment;
}

Term moment_literal(TermPool& terms, const Moment& moment, std::string_view datatype) {
  const std::int64_t micros = std::clamp(std::llround(moment.second * 1e6), 0LL, 59'999'999LL);
  const Decimal seconds =
      micros % 1'000'000 == 0 ? Decimal(micros / 1'000'000) : Decimal(micros).times_ten_to(-6);
  return terms.literal(moment_text(moment, seconds, datatype), datatype);
}

}  // namespace sparqlens
