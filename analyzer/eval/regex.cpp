#include "analyzer/eval/regex.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <algorithm>
#include <unordered_map>

#include "analyzer/text/characters.h"

namespace sparqlens::eval {

namespace {

constexpr std::size_t most_cached = 256;
constexpr std::uint32_t match_limit = 10'000'000;
constexpr std::uint32_t heap_limit_kib = 16 * 1024;
constexpr std::uint64_t ticks_per_step = 4;

/// Rewrites what XPath has and PCRE2 lacks.
class Translation {
 public:
  Translation(std::string_view pattern, bool skip_space) : rest_(pattern) {
    while (!rest_.empty()) {
      const char c = take();
      if (c == '\\') {
        escape(false);
      } else if (c == '[') {
        character_class();
      } else if (!skip_space || std::string_view(" \t\r\n").find(c) == std::string_view::npos) {
        text += c;
      }
    }
  }

  std::string text;
  bool portable = true;

 private:
  char take() {
    const char c = rest_.front();
    rest_.remove_prefix(1);
    return c;
  }

  void escape(bool in_class) {
    const char c = rest_.empty() ? '\0' : take();
    if (c == 'i' || c == 'c' || (!in_class && (c == 'I' || c == 'C'))) {
      portable = false;
      if (!in_class) text += c == 'I' || c == 'C' ? "[^" : "[";
      text += c == 'i' || c == 'I' ? R"(\p{L}_:)" : R"(\p{L}\p{Nd}\p{Mn}_:.\-)";
      if (!in_class) text += ']';
    } else {
      text += '\\';
      if (c != '\0') text += c;
    }
  }

  /// `[a-[b]]` becomes `(?:[a](?<![b]))`.
  void character_class() {
    const std::size_t start = text.size();
    std::size_t subtractions = 0;
    text += '[';
    while (!rest_.empty() && !rest_.starts_with(']')) {
      if (rest_.starts_with('[') || rest_.starts_with("&&")) portable = false;
      if (rest_.starts_with("-[")) {
        rest_.remove_prefix(2);
        text += "](?<![";
        ++subtractions;
      } else if (const char c = take(); c == '\\') {
        escape(true);
      } else {
        text += c == '[' ? "\\[" : std::string(1, c);
      }
    }
    if (rest_.empty()) return;
    text += take();
    if (subtractions == 0) return;
    portable = false;
    for (; subtractions > 0 && rest_.starts_with(']'); --subtractions, take()) text += ')';
    text.insert(start, "(?:").append(")");
  }

  std::string_view rest_;
};

std::optional<std::uint32_t> options_of(std::string_view flags) {
  if (flags.find_first_not_of("smixq") != std::string_view::npos) return std::nullopt;
  const auto flag = [&](char letter, std::uint32_t option) {
    return flags.find(letter) != std::string_view::npos ? option : 0;
  };
  const std::uint32_t common =
      PCRE2_UTF | PCRE2_MATCH_INVALID_UTF | PCRE2_AUTO_CALLOUT | flag('i', PCRE2_CASELESS);
  if (flag('q', 1) != 0) return common | PCRE2_LITERAL;
  return common | PCRE2_UCP | PCRE2_ALT_BSUX | PCRE2_DOLLAR_ENDONLY | PCRE2_NEVER_BACKSLASH_C |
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
  const std::uint32_t options = *options_of(flags);
  std::unique_ptr<Regex> regex(new Regex);
  regex->literal_ = (options & PCRE2_LITERAL) != 0;
  std::string text(pattern);
  if (!regex->literal_) {
    Translation translation(pattern, flags.find('x') != std::string_view::npos);
    text = std::move(translation.text);
    regex->portable_ = translation.portable && flags.find('x') == std::string_view::npos;
  }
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
