#include "analyzer/eval/functions/xpath_regex.h"

#include <fmt/core.h>
#include <unictype.h>

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "analyzer/text/characters.h"
#include "analyzer/text/numbers.h"
#include "analyzer/text/utf8.h"

namespace sparqlens::eval {

namespace {

using Range = std::pair<char32_t, char32_t>;

constexpr char32_t last_character = 0x10FFFF;
constexpr Range surrogates{0xD800, 0xDFFF};
/// Beyond this, a repetition outgrows what some engines compile.
constexpr std::size_t most_portable_repeats = 1000;

constexpr Range spaces[] = {{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}};
/// The characters that begin a name in XML, and the further ones that continue it.
constexpr Range name_starts[] = {
    {':', ':'},       {'A', 'Z'},       {'_', '_'},       {'a', 'z'},
    {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x2FF},    {0x370, 0x37D},
    {0x37F, 0x1FFF},  {0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF},
    {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};
constexpr Range name_continuations[] = {
    {'-', '.'}, {'0', '9'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}};

/// Each major category, with the second letters of its parts.
constexpr std::string_view categories[] = {"Lultmo", "Mnce",  "Ndlo", "Pcdseifo",
                                           "Zslp",   "Smcko", "Ccfon"};

std::string code_point(char32_t code) {
  if (code < 0x80 && is_alphanumeric(static_cast<char>(code))) return {static_cast<char>(code)};
  return fmt::format("\\x{{{:X}}}", static_cast<std::uint32_t>(code));
}

/// What stands between the brackets of a class for these ranges, or for all other characters.
std::string members(std::span<const Range> listed, bool complement) {
  std::vector<Range> ranges(listed.begin(), listed.end());
  if (complement) {
    ranges.push_back(surrogates);
    std::ranges::sort(ranges);
    char32_t next = 0;
    for (const auto& [first, last] : std::exchange(ranges, {})) {
      if (next < first) ranges.emplace_back(next, first - 1);
      next = last + 1;
    }
    if (next <= last_character) ranges.emplace_back(next, last_character);
  }
  std::string text;
  for (const auto& [first, last] : ranges) {
    text.append(code_point(first)).append("-").append(code_point(last));
  }
  return text;
}

bool is_category(std::string_view name) {
  return std::ranges::any_of(categories, [&](std::string_view letters) {
    return name.starts_with(letters[0]) &&
           (name.size() == 1 || (name.size() == 2 && contains(letters.substr(1), name[1])));
  });
}

std::optional<Range> block_named(std::string_view name) {
  const uc_block_t* blocks = nullptr;
  std::size_t count = 0;
  uc_all_blocks(&blocks, &count);
  for (const uc_block_t& block : std::span(blocks, count)) {
    std::string known = block.name;
    std::erase(known, ' ');
    // XML Schema keeps this block's older name.
    if (known == name || (name == "Greek" && known == "GreekandCoptic")) {
      return Range{block.start, block.end};
    }
  }
  return std::nullopt;
}

std::string without_spaces(std::string_view pattern) {
  std::string kept;
  int depth = 0;
  bool is_escaped = false;
  for (const char c : pattern) {
    if (depth == 0 && contains(" \t\r\n", c)) continue;
    if (!is_escaped && c == '[') ++depth;
    if (!is_escaped && c == ']') --depth;
    is_escaped = !is_escaped && c == '\\';
    kept += c;
  }
  return kept;
}

/// Each step gives false where the pattern leaves XPath's grammar.
class Reader {
 public:
  Reader(std::string_view pattern, bool dot_is_all) : rest_(pattern), dot_is_all_(dot_is_all) {}

  std::optional<XPathRegex> read() && {
    while (!rest_.empty()) {
      if (!step()) return std::nullopt;
    }
    if (!open_groups_.empty()) return std::nullopt;
    // In Java a reference to a group that took no part fails.
    traits_.is_peculiar = traits_.is_peculiar || (has_back_reference_ && may_skip_group_);
    return XPathRegex{std::move(out_), traits_};
  }

 private:
  bool take(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  bool copy(std::string_view text) {
    if (!take(text)) return false;
    out_ += text;
    return true;
  }

  bool step() {
    if (copy("|")) {
      may_skip_group_ = true;
      return true;
    }
    if (copy("(")) {
      const bool looks_around = copy("?=") || copy("?!");
      traits_.needs_java = traits_.needs_java || looks_around;
      open_groups_.push_back(looks_around || copy("?:") ? 0 : ++group_count_);
      return true;
    }
    if (copy("\\b")) {
      traits_.needs_java = traits_.has_word_class = true;
      return true;
    }
    if (copy("^") || copy("$")) {
      traits_.has_anchor = true;
      return true;
    }
    const bool ends_group = rest_.starts_with(')');
    if (!atom()) return false;
    if (ends_group &&
        (rest_.starts_with('?') || rest_.starts_with('*') || rest_.starts_with("{0"))) {
      may_skip_group_ = true;
    }
    return quantifier();
  }

  bool atom() {
    if (copy(")")) {
      if (open_groups_.empty()) return false;
      open_groups_.pop_back();
      return true;
    }
    if (take(".")) {
      traits_.has_dot = traits_.has_dot || !dot_is_all_;
      out_ += dot_is_all_ ? "." : "[^\\n\\r]";
      return true;
    }
    if (take("[")) return character_class();
    if (rest_.size() > 1 && rest_[0] == '\\' && is_digit(rest_[1])) return back_reference();
    if (const auto several = class_escape()) {
      out_.append("[").append(*several).append("]");
      return true;
    }
    const auto one = single_character("?*+{}]");
    if (one) out_ += code_point(*one);
    return one.has_value();
  }

  std::optional<std::size_t> number() {
    if (rest_.empty() || !is_digit(rest_[0])) return std::nullopt;
    std::size_t value = 0;
    for (; !rest_.empty() && is_digit(rest_[0]); rest_.remove_prefix(1)) {
      value = std::min<std::size_t>(value * 10 + (rest_[0] - '0'), 1'000'000'000);
      out_ += rest_[0];
    }
    traits_.is_peculiar = traits_.is_peculiar || value > most_portable_repeats;
    return value;
  }

  bool quantifier() {
    if (copy("{")) {
      const auto least = number();
      const auto most = least && copy(",") ? number() : least;
      if (!least || most.value_or(*least) < *least || !copy("}")) return false;
    } else if (!copy("?") && !copy("*") && !copy("+")) {
      return true;
    }
    copy("?");
    return true;
  }

  bool back_reference() {
    std::size_t group = rest_[1] - '0';
    rest_.remove_prefix(2);
    while (!rest_.empty() && is_digit(rest_[0]) && group * 10 + (rest_[0] - '0') <= group_count_) {
      group = group * 10 + (rest_[0] - '0');
      rest_.remove_prefix(1);
    }
    traits_.needs_java = true;
    has_back_reference_ = true;
    out_ += fmt::format("\\g{{{}}}", group);
    return group > 0 && group <= group_count_ && std::ranges::count(open_groups_, group) == 0;
  }

  std::optional<char32_t> unit_of_utf16() {
    const std::string digits(rest_.substr(0, 4));
    if (std::ranges::count_if(digits, is_hex) != 4) return std::nullopt;
    rest_.remove_prefix(4);
    traits_.needs_java = true;
    const auto code = static_cast<char32_t>(read_integer<std::uint32_t>(digits, 16).value());
    return code < surrogates.first || code > surrogates.second ? std::optional(code) : std::nullopt;
  }

  /// A character or its escape. Those that are `reserved` need the escape.
  std::optional<char32_t> single_character(std::string_view reserved) {
    if (take("\\u")) return unit_of_utf16();
    const bool is_escaped = take("\\");
    const Character next = first_character(rest_);
    if (next.length == 0) return std::nullopt;
    const char c = rest_[0];
    rest_.remove_prefix(next.length);
    if (!is_escaped) return contains(reserved, c) ? std::nullopt : std::optional(next.code);
    if (c == 'n') return '\n';
    if (c == 'r') return '\r';
    if (c == 't') return '\t';
    if (is_alphanumeric(c) || next.length > 1) return std::nullopt;
    traits_.needs_java = traits_.needs_java || !contains("\\|.?*+(){}-[]^$", c);
    return next.code;
  }

  /// The members of the class for which an escape such as `\w` stands, if one comes next.
  std::optional<std::string> class_escape() {
    if (rest_.size() < 2 || rest_[0] != '\\') return std::nullopt;
    const bool complement = is_upper(rest_[1]);
    const char letter = to_lower(rest_[1]);
    if (letter == 'p') return property(complement);
    if (!contains("wsdic", letter)) return std::nullopt;
    rest_.remove_prefix(2);
    if (letter == 'w') {
      traits_.has_word_class = true;
      return complement ? R"(\p{P}\p{Z}\p{C})" : R"(\p{L}\p{M}\p{N}\p{S})";
    }
    if (letter == 's' || letter == 'd') {
      traits_.has_short_class = true;
      return letter == 's' ? members(spaces, complement) : complement ? "\\P{Nd}" : "\\p{Nd}";
    }
    traits_.is_peculiar = true;
    std::vector<Range> ranges(std::begin(name_starts), std::end(name_starts));
    if (letter == 'c') {
      ranges.insert(ranges.end(), std::begin(name_continuations), std::end(name_continuations));
    }
    return members(ranges, complement);
  }

  std::optional<std::string> property(bool complement) {
    const std::size_t end = rest_.find('}');
    if (end == npos || rest_[2] != '{') return std::nullopt;
    const std::string_view escape = rest_.substr(0, end + 1);
    const std::string_view name = rest_.substr(3, end - 3);
    const auto block = name.starts_with("Is") ? block_named(name.substr(2)) : std::nullopt;
    if (!block && !is_category(name)) return std::nullopt;
    rest_.remove_prefix(escape.size());
    if (name == "Lu" || name == "Ll" || name == "Lt") traits_.has_case_category = true;
    (block ? traits_.is_peculiar : traits_.has_category) = true;
    return block ? members({&*block, 1}, complement) : std::string(escape);
  }

  /// After its opening bracket. `[a-[b]]` becomes `(?:[a](?<![b]))`.
  bool character_class() {
    const std::size_t start = out_.size();
    std::size_t subtractions = 0;
    for (;; ++subtractions) {
      if (!character_group()) return false;
      if (!take("-[")) break;
      out_ += "(?<!";
    }
    for (std::size_t closed = 0; closed <= subtractions; ++closed) {
      if (!take("]")) return false;
    }
    if (subtractions == 0) return true;
    traits_.is_peculiar = true;
    out_.insert(start, "(?:").append(subtractions + 1, ')');
    return true;
  }

  bool character_group() {
    out_ += '[';
    copy("^");
    bool is_first = true;
    for (; !rest_.starts_with(']') && !rest_.starts_with("-["); is_first = false) {
      // These are operators on sets elsewhere.
      traits_.is_peculiar = traits_.is_peculiar || rest_.starts_with("&&") ||
                            rest_.starts_with("~~") || rest_.starts_with("--");
      if (const auto several = class_escape()) {
        out_ += *several;
      } else if (!character_range(is_first)) {
        return false;
      }
    }
    out_ += ']';
    return !is_first;
  }

  bool character_range(bool is_first) {
    // A bare hyphen stands only at either end.
    const auto first = single_character(is_first || rest_.starts_with("-]") ? "[" : "[-");
    if (!first) return false;
    out_ += code_point(*first);
    if (rest_.starts_with("-]") || rest_.starts_with("-[") || !copy("-")) return true;
    const auto last = single_character("[-");
    if (!last || *last < *first) return false;
    out_ += code_point(*last);
    return true;
  }

  std::string_view rest_;
  bool dot_is_all_;
  std::string out_;
  RegexTraits traits_;
  /// The number of each, or 0 if it captures nothing.
  std::vector<std::size_t> open_groups_;
  std::size_t group_count_ = 0;
  bool has_back_reference_ = false;
  bool may_skip_group_ = false;
};

}  // namespace

std::optional<XPathRegex> read_xpath_regex(std::string_view pattern, std::string_view flags) {
  if (!contains(flags, 'x')) return Reader(pattern, contains(flags, 's')).read();
  const std::string packed = without_spaces(pattern);
  std::optional<XPathRegex> regex = Reader(packed, contains(flags, 's')).read();
  // Elsewhere this flag also allows comments, and drops the spaces in a class.
  if (regex) regex->traits.is_peculiar = true;
  return regex;
}

std::string_view common_regex_fault(std::string_view pattern) {
  // Quoting and free spacing change what the rest means.
  if (contains(pattern, "\\Q") || contains(pattern, "(?")) return {};
  if (pattern.find_first_of("*+?") == 0) return "it begins with a quantifier; any text is `.*`";
  int depth = 0;
  bool in_class = false;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    const char c = pattern[at];
    if (c == '\\') {
      if (++at == pattern.size()) return "it ends in a lone backslash";
    } else if (in_class) {
      if (c == '[') return {};
      in_class = c != ']';
    } else if (c == '[') {
      if (pattern.substr(at).starts_with("[]") || pattern.substr(at).starts_with("[^]")) return {};
      in_class = true;
    } else if (c == '(' || c == ')') {
      depth += c == '(' ? 1 : -1;
      if (depth < 0) return R"(a `)` closes nothing; the character itself is `\\)`)";
    }
  }
  if (in_class) return R"(a `[` is not closed; the character itself is `\\[`)";
  return depth > 0 ? R"(a `(` is not closed; the character itself is `\\(`)" : "";
}

}  // namespace sparqlens::eval
