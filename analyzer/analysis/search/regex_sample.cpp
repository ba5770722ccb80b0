#include "analyzer/analysis/search/regex_sample.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "analyzer/text/characters.h"

namespace sparqlens::analysis::search {

namespace {

constexpr std::size_t longest_sample = 20000;
constexpr int deepest_group = 100;
/// What a wildcard or a class gives, the most readable first. All but the last few fit in an IRI.
constexpr std::string_view alphabet =
    "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ_-.,:;/#()!?*+=&'@~$ %\"<>[]";

/// Whether an ASCII character is in `\d`, `\W`, `\p{Lu}` or the like.
bool in_named_class(char c, char letter, std::string_view category) {
  // Dialects differ on whether these are word characters.
  if (contains("_$+<=>^|~`", c)) return false;
  bool inside = false;
  switch (is_upper(letter) ? other_case(letter) : letter) {
    case 'd': inside = is_digit(c); break;
    case 's': inside = is_space(c); break;
    case 'w':
    case 'c': inside = is_letter(c) || is_digit(c); break;
    case 'i': inside = is_letter(c); break;
    default:
      if (category == "Lu") {
        inside = is_upper(c);
      } else if (category == "Ll") {
        inside = is_lower(c);
      } else if (category.starts_with('N')) {
        inside = is_digit(c);
      } else if (category.starts_with('Z')) {
        inside = is_space(c);
      } else if (category.starts_with('P')) {
        inside = std::string_view("-.,:;!?").find(c) != std::string_view::npos;
      } else {
        inside = is_letter(c);
      }
  }
  return inside != is_upper(letter);
}

/// The characters that one position may hold, each in UTF-8.
using Samples = std::vector<std::string>;

Samples from_alphabet(auto&& wanted) {
  Samples choices;
  for (const char c : alphabet) {
    if (wanted(c)) choices.emplace_back(1, c);
  }
  return choices;
}

bool holds(const Samples& choices, std::string_view character) {
  return std::ranges::find(choices, character) != choices.end();
}

class Sampler {
 public:
  Sampler(std::string_view pattern, std::string_view flags, unsigned variant)
      : rest_(pattern),
        variant_(variant),
        random_(variant),
        ignores_case_(flags.find('i') != std::string_view::npos),
        ignores_space_(flags.find('x') != std::string_view::npos) {}

  std::optional<std::string> run() {
    std::string sample = alternatives(0);
    if (failed_ || !rest_.empty()) return std::nullopt;
    return sample;
  }

 private:
  std::size_t pick(std::size_t count) {
    if (variant_ == 0) return 0;
    random_ = random_ * 6364136223846793005ULL + 1442695040888963407ULL;
    return (random_ >> 33U) % count;
  }

  bool take(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  std::string take_character() {
    if (rest_.empty()) return fail();
    const std::size_t size = size_of_first(rest_, 1);
    std::string character(rest_.substr(0, size));
    rest_.remove_prefix(size);
    return character;
  }

  std::string_view take_until(char end) {
    const std::string_view text = rest_.substr(0, rest_.find(end));
    rest_.remove_prefix(std::min(text.size() + 1, rest_.size()));
    return text;
  }

  std::size_t take_count() {
    std::size_t count = 0;
    for (; !rest_.empty() && is_digit(rest_.front()); rest_.remove_prefix(1)) {
      count =
          std::min(count * 10 + static_cast<std::size_t>(rest_.front() - '0'), longest_sample + 1);
    }
    return count;
  }

  std::string fail() {
    failed_ = true;
    rest_ = {};
    return {};
  }

  std::string alternatives(int depth) {
    if (depth > deepest_group) return fail();
    std::vector<std::string> samples{sequence(depth)};
    while (take("|")) samples.push_back(sequence(depth));
    return std::move(samples[depth == 0 ? variant_ % samples.size() : pick(samples.size())]);
  }

  std::string sequence(int depth) {
    std::string sample;
    while (!rest_.empty() && rest_.front() != '|' && rest_.front() != ')') {
      const std::string piece = atom(depth);
      const std::size_t count = repetitions();
      if (sample.size() + piece.size() * count > longest_sample) return fail();
      for (std::size_t i = 0; i < count && !piece.empty(); ++i) sample += piece;
    }
    return sample;
  }

  std::size_t repetitions() {
    std::size_t least = 0;
    std::size_t most = longest_sample;
    if (take("+")) {
      least = 1;
    } else if (take("?")) {
      most = 1;
    } else if (rest_.size() > 1 && rest_[0] == '{' && is_digit(rest_[1])) {
      take("{");
      least = most = take_count();
      if (take(",")) most = rest_.starts_with('}') ? longest_sample : take_count();
      take("}");
    } else if (!take("*")) {
      return 1;
    }
    if (!take("?")) take("+");
    return std::max(least, std::min(most, least + pick(3)));
  }

  std::string atom(int depth) {
    if (take("(")) return group(depth);
    if (take("^") || take("$") || take("\\b") || take("\\B") || take("\\A") || take("\\z") ||
        take("\\Z")) {
      return {};
    }
    if (take(".")) return choose(from_alphabet(is_lower));
    if (take("[")) return choose(bracketed(depth));
    if (take("\\")) {
      if (rest_.empty() || !is_digit(rest_.front())) return choose(escape());
      const std::size_t number = take_count();
      return number >= 1 && number <= captures_.size() ? captures_[number - 1] : std::string();
    }
    std::string character = take_character();
    if (ignores_space_ && is_space(character.front())) return {};
    if (ignores_case_ && variant_ % 4 == 3) character.front() = other_case(character.front());
    return character;
  }

  std::string group(int depth) {
    const bool looks_ahead = take("?=");
    const bool looks_around = looks_ahead || take("?!") || take("?<=") || take("?<!");
    std::optional<std::size_t> capture;
    if (!looks_around && !rest_.starts_with("?<") && take("?")) {
      for (; !rest_.empty() && rest_.front() != ':' && rest_.front() != ')';
           rest_.remove_prefix(1)) {
        ignores_case_ = ignores_case_ || rest_.front() == 'i';
      }
      take(":");
    } else if (!looks_around) {
      if (take("?<")) take_until('>');
      capture = captures_.size();
      captures_.emplace_back();
    }
    std::string sample = alternatives(depth + 1);
    if (!take(")")) return fail();
    if (capture) captures_[*capture] = sample;
    return looks_around && !(looks_ahead && variant_ % 2 == 0) ? std::string() : sample;
  }

  /// What follows a backslash.
  Samples escape() {
    const std::string character = take_character();
    const char letter = failed_ ? '\0' : character.front();
    if (letter == 'n') return {"\n"};
    if (letter == 'r') return {"\r"};
    if (letter == 't') return {"\t"};
    if (std::string_view("dDsSwWiIcCpP").find(letter) == std::string_view::npos) return {character};
    const std::string_view category =
        (letter == 'p' || letter == 'P') && take("{") ? take_until('}') : std::string_view();
    return from_alphabet([&](char c) { return in_named_class(c, letter, category); });
  }

  Samples class_item() {
    Samples item = take("\\") ? escape() : Samples{take_character()};
    if (item.size() != 1 || rest_.starts_with("-]") || rest_.starts_with("-[") || !take("-")) {
      return item;
    }
    take("\\");
    const std::string first = item.front();
    const std::string last = take_character();
    item = from_alphabet([&](char c) {
      const std::string_view character(&c, 1);
      return first <= character && character <= last;
    });
    if (item.empty()) item = {first, last};
    return item;
  }

  /// What follows an opening bracket.
  Samples bracketed(int depth) {
    if (depth > deepest_group) fail();
    const bool negated = take("^");
    Samples listed;
    Samples subtracted;
    while (!failed_ && (listed.empty() || !take("]"))) {
      if (take("-[")) {
        subtracted = bracketed(depth + 1);
        continue;
      }
      for (std::string& character : class_item()) listed.push_back(std::move(character));
    }
    if (negated) {
      listed = from_alphabet([&](char c) {
        return !holds(listed, std::string(1, c)) &&
               !(ignores_case_ && holds(listed, std::string(1, other_case(c))));
      });
      if (listed.empty()) listed = {"é"};
    }
    std::erase_if(listed, [&](const std::string& c) { return holds(subtracted, c); });
    return listed;
  }

  std::string choose(Samples choices) {
    if (choices.empty()) return fail();
    // The first few are the most readable, and the likeliest to fit in an IRI.
    const std::size_t reach = std::min<std::size_t>(choices.size(), 4 + variant_ * 4);
    return std::move(choices[pick(reach)]);
  }

  std::string_view rest_;
  unsigned variant_;
  std::uint64_t random_;
  bool ignores_case_;
  bool ignores_space_;
  bool failed_ = false;
  std::vector<std::string> captures_;
};

}  // namespace

std::optional<std::string> sample_matching(std::string_view pattern, std::string_view flags,
                                           unsigned variant) {
  if (flags.find('q') != std::string_view::npos) return std::string(pattern);
  return Sampler(pattern, flags, variant).run();
}

}  // namespace sparqlens::analysis::search
