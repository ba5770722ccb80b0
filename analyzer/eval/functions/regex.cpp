#include "analyzer/eval/functions/regex.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <algorithm>
#include <unordered_map>

#include "analyzer/eval/functions/letter_case.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/utf8.h"

namespace sparqlens::eval {

namespace {

constexpr std::size_t most_cached = 256;
constexpr std::uint32_t match_limit = 10'000'000;
constexpr std::uint32_t heap_limit_kib = 16 * 1024;
constexpr std::uint64_t ticks_per_step = 4;

/// The characters of ASCII that are in `\w` for some engines only.
constexpr std::string_view disputed_word_characters = "_$+<=>^`|~";
/// What ends a line for some engines only.
constexpr std::string_view disputed_line_ends[] = {"\r", "\u0085", "\u2028", "\u2029"};

std::optional<std::uint32_t> options_of(std::string_view flags) {
  if (flags.find_first_not_of("smixq") != std::string_view::npos) return std::nullopt;
  const auto flag = [&](char letter, std::uint32_t option) {
    return flags.find(letter) != std::string_view::npos ? option : 0;
  };
  const std::uint32_t common =
      PCRE2_UTF | PCRE2_MATCH_INVALID_UTF | PCRE2_AUTO_CALLOUT | flag('i', PCRE2_CASELESS);
  if (flag('q', 1) != 0) return common | PCRE2_LITERAL;
  return common | PCRE2_UCP | PCRE2_DOLLAR_ENDONLY | PCRE2_NEVER_BACKSLASH_C |
         flag('s', PCRE2_DOTALL) | flag('m', PCRE2_MULTILINE);
}

/// PCRE2's match limit starts afresh at each position and does not say how much of it was used, so
/// a callout before each item of the pattern keeps the count.
struct Meter {
  std::uint64_t allowed;
  std::uint64_t ticks = 0;
  std::size_t position = 0;

  static int tick(pcre2_callout_block* block, void* handle) {
    Meter& meter = *static_cast<Meter*>(handle);
    const std::size_t now = block->current_position;
    meter.ticks += 1 + (std::max(now, meter.position) - std::min(now, meter.position)) / 8;
    meter.position = now;
    return meter.ticks / ticks_per_step > meter.allowed ? PCRE2_ERROR_CALLOUT : 0;
  }
};

template <class T, void (*Free)(T*)>
struct Freeing {
  void operator()(T* pointer) const { Free(pointer); }
};

template <class T, void (*Free)(T*)>
using Owned = std::unique_ptr<T, Freeing<T, Free>>;

/// One for each thread, since PCRE2 keeps its backtracking memory in the match data.
struct Workspace {
  static constexpr std::uint32_t most_groups = 100;

  Owned<pcre2_match_data, pcre2_match_data_free> match{
      pcre2_match_data_create(most_groups, nullptr)};
  Owned<pcre2_match_context, pcre2_match_context_free> limits{pcre2_match_context_create(nullptr)};

  const PCRE2_SIZE* bounds() const { return pcre2_get_ovector_pointer(match.get()); }
};

Workspace& workspace() {
  thread_local Workspace mine;
  return mine;
}

}  // namespace

struct Regex::Compiled {
  Owned<pcre2_code, pcre2_code_free> code;
  std::uint32_t groups = 0;
};

Regex::~Regex() = default;

std::size_t Regex::group_count() const { return compiled_->groups; }

bool Regex::is_agreed_on(std::string_view text, bool is_java) const {
  if (!traits_ || traits_->is_peculiar || (traits_->needs_java && !is_java)) return false;
  if (ignores_case_ && (traits_->has_case_category || !has_plain_case(text))) return false;
  if (traits_->has_category && !has_settled_characters(text)) return false;
  // Java's short classes know only ASCII.
  if ((traits_->has_word_class || traits_->has_short_class) &&
      (!is_ascii(text) || text.find_first_of("\v\f") != npos)) {
    return false;
  }
  if (traits_->has_word_class && text.find_first_of(disputed_word_characters) != npos) return false;
  if (traits_->has_anchor && (text.ends_with('\n') || (has_lines_ && text.empty()))) return false;
  const auto has = [&](std::string_view end) { return contains(text, end); };
  return !(traits_->has_anchor || traits_->has_dot) ||
         std::ranges::none_of(disputed_line_ends, has);
}

const Regex* Regex::compile(std::string_view pattern, std::string_view flags, Budget& budget) {
  thread_local std::unordered_map<std::string, std::unique_ptr<Regex>> cache;
  // Charged whether cached or not, so that no outcome depends on what ran before.
  budget.spend(1 + pattern.size() / 8);
  if (!options_of(flags)) return nullptr;
  std::string key = std::string(flags).append("/").append(pattern);
  if (const auto known = cache.find(key); known != cache.end()) return known->second.get();
  if (cache.size() == most_cached) cache.clear();
  return cache.emplace(std::move(key), build(pattern, flags)).first->second.get();
}

std::unique_ptr<Regex> Regex::build(std::string_view pattern, std::string_view flags) {
  std::uint32_t options = *options_of(flags);
  std::unique_ptr<Regex> regex(new Regex);
  regex->literal_ = (options & PCRE2_LITERAL) != 0;
  std::string text(pattern);
  if (regex->literal_) {
    regex->traits_.emplace();
  } else if (std::optional<XPathRegex> xpath = read_xpath_regex(pattern, flags)) {
    text = std::move(xpath->translation);
    regex->traits_ = xpath->traits;
    options |= PCRE2_MATCH_UNSET_BACKREF;
  } else {
    options |= (contains(flags, 'x') ? PCRE2_EXTENDED : 0) |
               (contains(pattern, "\\u") ? PCRE2_ALT_BSUX : 0);
  }
  regex->ignores_case_ = contains(flags, 'i');
  regex->has_lines_ = contains(flags, 'm');
  if (regex->ignores_case_ && (!has_plain_case(pattern) || contains(pattern, "\\u")))
    regex->traits_.reset();
  int error = 0;
  PCRE2_SIZE offset = 0;
  regex->compiled_ = std::make_unique<Compiled>();
  Compiled& compiled = *regex->compiled_;
  compiled.code.reset(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(text.data()), text.size(), options,
                                    &error, &offset, nullptr));
  if (!compiled.code) {
    // These are limits of PCRE2, and say nothing against the pattern.
    if (error == PCRE2_ERROR_PATTERN_TOO_LARGE || error == PCRE2_ERROR_PARENTHESES_NEST_TOO_DEEP ||
        error == PCRE2_ERROR_QUANTIFIER_TOO_BIG || error == PCRE2_ERROR_PATTERN_TOO_COMPLICATED) {
      throw OutOfSteps();
    }
    return nullptr;
  }
  pcre2_pattern_info(compiled.code.get(), PCRE2_INFO_CAPTURECOUNT, &compiled.groups);
  return regex;
}

bool Regex::search(std::string_view text, std::size_t start, Budget& budget) const {
  const Workspace& space = workspace();
  Meter meter{.allowed = budget.left(), .position = start};
  pcre2_set_callout(space.limits.get(), Meter::tick, &meter);
  pcre2_set_match_limit(space.limits.get(), match_limit);
  pcre2_set_heap_limit(space.limits.get(), heap_limit_kib);
  const int status = pcre2_match(compiled_->code.get(), reinterpret_cast<PCRE2_SPTR>(text.data()),
                                 text.size(), start, 0, space.match.get(), space.limits.get());
  budget.spend(1 + meter.ticks / ticks_per_step + (text.size() - start) / 64);
  if (status < 0 && status != PCRE2_ERROR_NOMATCH) throw OutOfSteps();
  return status >= 0;
}

bool Regex::matches(std::string_view text, Budget& budget) const { return search(text, 0, budget); }

std::string_view Regex::group(std::string_view text, std::size_t number) const {
  if (number > compiled_->groups || number >= Workspace::most_groups) return {};
  const PCRE2_SIZE* bounds = workspace().bounds() + 2 * number;
  return bounds[0] == PCRE2_UNSET ? "" : text.substr(bounds[0], bounds[1] - bounds[0]);
}

bool Regex::expand(std::string& out, std::string_view replacement, std::string_view text,
                   Budget& budget) const {
  budget.spend(replacement.size() / 8);
  const auto peek = [&](std::size_t at) { return at < replacement.size() ? replacement[at] : ' '; };
  for (std::size_t at = 0; at < replacement.size(); ++at) {
    const char c = replacement[at];
    if (literal_ || (c != '\\' && c != '$')) {
      out += c;
    } else if (c == '\\') {
      if (peek(++at) != '\\' && peek(at) != '$') return false;
      out += replacement[at];
    } else {
      if (!is_digit(peek(++at))) return false;
      std::size_t number = replacement[at] - '0';
      while (is_digit(peek(at + 1)) && number * 10 + (peek(at + 1) - '0') <= compiled_->groups) {
        number = number * 10 + (replacement[++at] - '0');
      }
      const std::string_view captured = group(text, number);
      budget.spend(captured.size() / 8);
      out += captured;
    }
  }
  return true;
}

std::optional<std::string> Regex::replace(std::string_view text, std::string_view replacement,
                                          Budget& budget) const {
  std::string out;
  if (matches("", budget)) return std::nullopt;
  std::size_t done = 0;
  while (search(text, done, budget)) {
    const PCRE2_SIZE* bounds = workspace().bounds();
    if (bounds[1] <= bounds[0]) return std::nullopt;
    out += text.substr(done, bounds[0] - done);
    if (!expand(out, replacement, text, budget)) return std::nullopt;
    done = bounds[1];
  }
  return out.append(text.substr(done));
}

}  // namespace sparqlens::eval
