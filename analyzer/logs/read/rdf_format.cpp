// Only tokens are read, not triples: published dumps have statements that an RDF parser refuses,
// and a piece that `parallel --pipe` cuts out begins in the middle of one.
#include <algorithm>
#include <map>
#include <utility>

#include "analyzer/logs/read/query_shape.h"
#include "analyzer/logs/read/reader.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::logs {
namespace {

constexpr std::string_view lsq_text = "http://lsq.aksw.org/vocab#text";
constexpr std::size_t most_prefixes = 10'000;

/// A record is a literal that holds a query, or a statement without any.
class RdfReader : LineCursor {
 public:
  explicit RdfReader(std::string predicate) : wanted_(std::move(predicate)) {}

  std::optional<Record> operator()(LineReader& lines) {
    while (at_ < line_.size() || advance(lines)) {
      const std::string_view rest = std::string_view(line_).substr(at_);
      if (rest.empty() || rest.front() == '#') {
        at_ = line_.size();
      } else if (rest.front() == '"' || rest.front() == '\'') {
        if (std::optional<Record> record = literal(lines)) return record;
      } else if (is_space(rest.front()) || contains(",;[](){}", rest.front())) {
        ++at_;
      } else if (rest.front() != '.') {
        name(rest);
      } else if (++at_; end_statement()) {
        return Record{.line = lines.number()};
      }
    }
    return std::nullopt;
  }

 private:
  /// Whether it is a record that holds no query.
  bool end_statement() {
    const bool was_counted = std::exchange(is_counted_, false);
    return !std::exchange(last_name_, "").empty() && !was_counted;
  }

  void name(std::string_view rest) {
    std::size_t length = rest.front() == '<'
                             ? std::min(rest.find('>'), rest.size() - 1) + 1
                             : std::min(rest.find_first_of(" \t,;[](){}\"<", 1), rest.size());
    if (length > 1 && rest[length - 1] == '.') --length;
    at_ += length;
    const std::string_view token = rest.substr(0, length);
    if (std::exchange(in_literal_suffix_, false) && contains("@^", token.front())) {
      in_datatype_ = token == "^^";
    } else if (std::exchange(in_datatype_, false)) {
      return;
    } else if (token == "@prefix" || same_ignoring_case(token, "prefix")) {
      in_declaration_ = true;
    } else if (in_declaration_ && token.front() == '<') {
      if (prefixes_.size() < most_prefixes) prefixes_[last_name_] = expanded(token);
      last_name_.clear();
      in_declaration_ = false;
    } else {
      last_name_ = token;
    }
  }

  std::optional<Record> literal(LineReader& lines) {
    Record record{.line = lines.number()};
    const std::string text = unescaped(literal_text(lines));
    in_literal_suffix_ = true;
    // Objects that are literals leave their predicate as the last name.
    if (!is_query(text)) return std::nullopt;
    record.query = text;
    is_counted_ = true;
    return record;
  }

  std::string literal_text(LineReader& lines) {
    const std::string long_quote(3, line_[at_]);
    const bool is_long = line_.compare(at_, 3, long_quote) == 0;
    const std::string quote = is_long ? long_quote : long_quote.substr(0, 1);
    const std::size_t start = at_ + quote.size();
    std::size_t end = find_unescaped(line_, quote, start);
    std::string text = line_.substr(start, end - start);
    while (end == npos && is_long && advance(lines)) {
      end = find_unescaped(line_, quote);
      lines.extend(text, std::string_view(line_).substr(0, end));
    }
    at_ = end == npos ? line_.size() : end + quote.size();
    return text;
  }

  bool is_query(std::string_view text) const {
    const std::string predicate = expanded(last_name_);
    if (!wanted_.empty()) return last_name_ == wanted_ || predicate == wanted_;
    if (predicate == lsq_text || predicate == "lsqv:text") return true;
    return starts_like_query(text) && outline_of(text).is_complete;
  }

  std::string expanded(std::string_view token) const {
    if (token.starts_with('<')) return std::string(token.substr(1, token.size() - 2));
    const std::size_t local = token.find(':') + 1;
    const auto prefix = prefixes_.find(token.substr(0, local));
    if (prefix == prefixes_.end()) return std::string(token);
    return prefix->second + std::string(token.substr(local));
  }

  std::string wanted_;
  std::map<std::string, std::string, std::less<>> prefixes_;
  std::string last_name_;
  bool in_declaration_ = false;
  bool in_literal_suffix_ = false;
  bool in_datatype_ = false;
  bool is_counted_ = false;
};

}  // namespace

Reader rdf_reader(const std::string& predicate) { return RdfReader(predicate); }

}  // namespace sparqlens::logs
