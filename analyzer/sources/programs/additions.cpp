#include "analyzer/sources/programs/additions.h"

#include <algorithm>
#include <utility>

#include "analyzer/text/tokens.h"

namespace sparqlens::sources {
namespace {

using Effect = StringFunction::Effect;
using Kind = CodeToken::Kind;
using Value = StringExpressions::Value;

/// How far ahead, in tokens, a statement that adds to a query is looked for.
constexpr std::size_t farthest_addition = 600;

/// Whether `.append(` begins at this token.
bool appends_at(const StringExpressions& program, std::size_t index) {
  const std::optional<Effect> effect = program.effect_of(index + 1);
  return program.is_selecting(index) && effect && StringFunction::adds(*effect);
}

class Follower {
 public:
  Follower(StringExpressions& program, Target target, Value& value)
      : program_(program),
        tokens_(program.tokens()),
        language_(program.language()),
        target_(target.name),
        has_type_(target.has_type),
        name_(program.source(target.name)),
        value_(value),
        least_indentation_(program.indentation(target.name)) {}

  void follow() {
    std::size_t index = read_chain(value_.end, value_.text);
    for (std::size_t end = index + farthest_addition; index < std::min(end, tokens_.size());) {
      if (!is_alive_at(index)) return;
      const std::size_t next = source(index) == name_ ? read_use(index) : index;
      if (next > index) end = next + farthest_addition;
      index = std::max(next, index + 1);
    }
  }

  rules::Edition edition = rules::Edition::first;

 private:
  std::string_view source(std::size_t index) const { return program_.source(index); }

  bool is_declared_at(std::size_t index) const {
    return source(index + 1) == ":=" ||
           (index > 0 && !tokens_[index].starts_line && tokens_[index - 1].kind == Kind::word &&
            source(index - 1) != "else");
  }

  /// Keeps track of the blocks. False where the variable ends or is set anew.
  bool is_alive_at(std::size_t index) {
    const std::string_view token = source(index);
    const bool is_indented = language_.has(Language::indented_blocks);
    depth_ += token == "{" ? 1 : token == "}" ? -1 : 0;
    const bool is_dedented = is_indented && tokens_[index].starts_line && depth_ <= 0 &&
                             program_.indentation(index) < least_indentation_;
    if (is_dedented) least_indentation_ = program_.indentation(index);
    if (is_dedented || depth_ < least_depth_ || (token == "break" && depth_ == 0 && !is_indented)) {
      if (!is_indented && is_declared_at(target_)) return false;
      least_depth_ = std::min(depth_, is_indented ? 0 : -1);
      is_in_own_block_ = false;
    }
    if (!is_in_own_block_ && is_among(token, "def class function func fn")) return false;
    if (token != name_ || !is_among(source(index + 1), "= <- :=") ||
        is_among(source(index - 1), "( ,") || source(index + 2) == name_) {
      return true;
    }
    // Set in another branch, it may still have this value afterwards.
    is_in_own_block_ = false;
    return !is_outermost(index) && !is_declared_at(index);
  }

  /// Whether the statement at this token stands in no block that has opened since the target.
  bool is_outermost(std::size_t index) const {
    if (depth_ != least_depth_) return false;
    if (!language_.has(Language::indented_blocks))
      return !is_among(source(index - 1), ") else : ? > & |") ||
             (source(index - 1) == ")" && ends_a_call(index - 1));
    return tokens_[index].starts_line && program_.indentation(index) == least_indentation_;
  }

  /// Without semicolons, a statement may follow a bracket that closes no condition.
  bool ends_a_call(std::size_t close) const {
    for (std::size_t open = close; open-- > target_;) {
      if (tokens_[open].partner == close)
        return !is_among(source(open - 1), "if for while foreach");
    }
    return true;
  }

  /// Where the added value begins, if the statement at this token is `name += ` or `name.append(`.
  std::optional<std::size_t> addition_at(std::size_t index) const {
    if (is_among(source(index + 1), language_.adding)) return index + 2;
    if (source(index + 1) == "=" && source(index + 2) == name_ && program_.is_joining(index + 3))
      return index + 4;
    return appends_at(program_, index + 1) ? std::optional(index + 4) : std::nullopt;
  }

  /// Reads what is added from this token on. Gives where that ends.
  std::size_t read_added(std::size_t operand, EmbeddedText& text) {
    const std::optional<Value> more = program_.read_added(operand);
    if (more) text.append(more->text);
    return more ? more->end : operand;
  }

  /// A chain of `append` or of `<<`.
  std::size_t read_chain(std::size_t end, EmbeddedText& text) {
    while (true) {
      const std::size_t call = source(end) == ")" ? end + 1 : end;
      if (appends_at(program_, call)) {
        end = read_added(call + 3, text);
      } else if (source(end) == "<<") {
        end = read_added(end + 1, text);
      } else {
        return end;
      }
    }
  }

  /// Gives the token at which to go on; `index` if the variable is only read.
  std::size_t read_use(std::size_t index) {
    const std::optional<std::size_t> operand = addition_at(index);
    if (operand && is_in_own_block_ && is_outermost(index)) {
      EmbeddedText added;
      const std::size_t end = read_chain(read_added(*operand, added), added);
      // Ruby puts a condition behind its statement.
      if (is_among(source(end), "if unless") && !tokens_[end].starts_line) {
        leave_open(index);
      } else {
        value_.text.append(added);
        ends_in_hole_ = false;
        if (has_type_ || source(index - 1) == ")") edition = rules::Edition::second;
      }
      return end;
    }
    // As in R's `paste(query, "LIMIT 1")`.
    const Effect call = program_.effect_of(index - 2).value_or(Effect::keeps);
    const bool is_pasted = call == Effect::joins || call == Effect::joins_with_space;
    if (!operand && !program_.is_joining(index + 1) && !is_pasted) return index;
    leave_open(index);
    return operand.value_or(index + 1);
  }

  void leave_open(std::size_t index) {
    if (!std::exchange(ends_in_hole_, true)) add_open_end(value_.text, tokens_[index].span.begin);
  }

  StringExpressions& program_;
  const std::vector<CodeToken>& tokens_;
  const Language& language_;
  std::size_t target_;
  bool has_type_;
  std::string_view name_;
  Value& value_;
  /// Of braces, from the target on; and those of the outermost block that has been reached.
  int depth_ = 0, least_depth_ = 0;
  std::size_t least_indentation_;
  bool is_in_own_block_ = true, ends_in_hole_ = false;
};

}  // namespace

std::optional<Target> target_of(const StringExpressions& program, std::size_t first) {
  if (first >= 4 && appends_at(program, first - 3)) return Target{first - 4, true};
  if (first < 2) return std::nullopt;
  const std::string_view mark = program.source(first - 1);
  if (is_among(mark, program.language().adding)) return Target{first - 2, true};
  if (!is_among(mark, "= <- :=")) return std::nullopt;
  const bool has_type = first >= 4 && program.source(first - 3) == ":" &&
                        is_among(program.source(first - 2), "string str");
  return Target{first - (has_type ? 4 : 2), false, has_type};
}

rules::Edition add_later_statements(StringExpressions& program, Target target, Value& value) {
  Follower follower(program, target, value);
  follower.follow();
  return follower.edition;
}

void add_open_end(EmbeddedText& text, std::uint32_t place) {
  text.add_foreign("\n", {place, place});
  text.add_hole("{}", {place, place});
  text.add_foreign("\n", {place, place});
}

}  // namespace sparqlens::sources
