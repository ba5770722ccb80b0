#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <exception>
#include <memory>
#include <utility>

#include "analyzer/engine/rdf.h"
#include "analyzer/logs/read/query_shape.h"
#include "analyzer/logs/read/reader.h"
#include "analyzer/text/characters.h"

namespace sparqlens::logs {
namespace {

constexpr std::string_view lsq_text = "http://lsq.aksw.org/vocab#text";

/// A record is a literal that holds a query, or a statement without any. Published dumps have
/// damaged statements, and a piece of a dump begins in the middle of one; their strings count too.
class RdfReader {
 public:
  explicit RdfReader(std::string predicate) : wanted_(std::move(predicate)) {}

  std::optional<Record> next(LineReader& lines) {
    lines_ = &lines;
    if (pending_.empty() && !error_) {
      try {
        read_statement();
      } catch (const ReadError&) {
        error_ = std::current_exception();
      }
    }
    if (pending_.empty() && error_) std::rethrow_exception(error_);
    if (pending_.empty()) return std::nullopt;
    Record record = std::move(pending_.front());
    pending_.pop_front();
    return record;
  }

 private:
  bool read_line(std::string& buffer) {
    const std::optional<std::string_view> line = lines_->next();
    if (!line) return false;
    (buffer += *line) += '\n';
    stray_returns_ += static_cast<std::uint64_t>(std::ranges::count(*line, '\r'));
    return true;
  }

  /// The Turtle reader also counts a CR within a line as a line end.
  std::uint64_t line_of(std::uint64_t turtle_line) {
    const std::uint64_t line = turtle_line - std::min(turtle_line, stray_returns_);
    last_line_ = std::max(last_line_, std::min(line, lines_->number()));
    return last_line_;
  }

  void read_statement() {
    const engine::TurtleReader::Sink sink = [&](const engine::RdfQuad& quad) {
      if (!holds_query(quad)) return;
      pending_.push_back({.line = line_of(quad.object.place.line), .query = quad.object.text});
    };
    std::string problem;
    try {
      if (!turtle_.read_statement(sink)) return;
    } catch (const engine::TurtleError& error) {
      problem = fmt::format("this statement is damaged in line {}: {}; its strings are still read",
                            line_of(error.place.line), error.what());
      turtle_.skip_statement(sink);
    }
    if (pending_.empty()) pending_.push_back({.line = line_of(turtle_.line())});
    pending_.front().problem = std::move(problem);
  }

  bool holds_query(const engine::RdfQuad& quad) const {
    if (quad.object.kind != engine::RdfTerm::Kind::literal) return false;
    const std::string& predicate = quad.predicate.text;
    if (!wanted_.empty()) return is_wanted(predicate);
    if (predicate == lsq_text || predicate == "lsqv:text") return true;
    return starts_like_query(quad.object.text) && skeleton_of(quad.object.text).is_complete;
  }

  /// The user may have written it in brackets, or with one of the file's prefixes.
  bool is_wanted(std::string_view predicate) const {
    const std::string_view wanted = trimmed(wanted_, "<>");
    const std::size_t colon = wanted.find(':');
    const auto prefix = turtle_.prefixes().find(wanted.substr(0, colon));
    if (colon == npos || prefix == turtle_.prefixes().end()) return predicate == wanted;
    return predicate.starts_with(prefix->second) &&
           predicate.substr(prefix->second.size()) == wanted.substr(colon + 1);
  }

  std::string wanted_;
  LineReader* lines_ = nullptr;
  std::uint64_t stray_returns_ = 0, last_line_ = 1;
  engine::TurtleReader turtle_{[this](std::string& buffer) { return read_line(buffer); },
                               {.lenient = true, .max_token_bytes = record_limit}};
  std::deque<Record> pending_;
  std::exception_ptr error_;
};

}  // namespace

Reader rdf_reader(const std::string& predicate) {
  return [reader = std::make_shared<RdfReader>(predicate)](LineReader& lines) {
    return reader->next(lines);
  };
}

}  // namespace sparqlens::logs
