#include "analyzer/logs/query_stream.h"

#include <fmt/core.h>

#include <utility>

#include "analyzer/text/words.h"

namespace sparqlens::logs {

void FileWarnings::at_line(std::uint64_t line, std::string_view problem) {
  constexpr std::uint64_t most_warnings = 10;
  ++count_;
  if (count_ <= most_warnings) warn_(fmt::format("{}:{}: {}", path_, line, problem));
  if (count_ == most_warnings + 1) about_file("further warnings about its lines are left out");
}

void FileWarnings::about_file(std::string_view problem) const {
  warn_(fmt::format("{}: {}", path_, problem));
}

void FileWarnings::unreadable(const ReadError& error, std::uint64_t lines_read) const {
  const std::string place = lines_read == 0 ? "" : fmt::format(" beyond line {}", lines_read);
  warn_(fmt::format("cannot read {}{}: {}", path_, place, error.what()));
}

QueryStream::QueryStream(std::span<const std::string> paths, ReadOptions options, Warn warn)
    : paths_(paths), options_(std::move(options)), warn_(std::move(warn)) {}

std::optional<LoggedQuery> QueryStream::next() {
  if (!ahead_) ahead_ = read_query();
  if (!ahead_) return std::nullopt;
  std::optional<LoggedQuery> current = std::exchange(ahead_, read_query());
  if (!ahead_) current->skipped += std::exchange(skipped_, 0);
  return current;
}

std::optional<LoggedQuery> QueryStream::read_query() {
  while (file_index_ < paths_.size()) {
    std::optional<Record> record = read_record();
    if (!record) {
      file_.reset();
      ++file_index_;
      continue;
    }
    file_->has_records = true;
    if (!record->problem.empty()) file_->warnings.at_line(record->line, record->problem);
    if (record->query) {
      note_query(*record);
      return LoggedQuery{*std::move(record), file_index_, std::exchange(skipped_, 0)};
    }
    file_->posts_without_body += record->lacks_body ? 1 : 0;
    ++skipped_;
  }
  return std::nullopt;
}

std::optional<Record> QueryStream::read_record() {
  const std::string& path = paths_[file_index_];
  if (!file_) file_.emplace(OpenFile{{display_name(path), warn_}});
  try {
    if (!file_->log) file_->log.emplace(file_bytes(path, bytes_read_), options_);
    if (std::optional<Record> record = file_->log->next()) return record;
    if (file_->posts_without_body > 0) {
      file_->warnings.about_file(fmt::format(
          "the server has not logged the body of {} to an endpoint; any queries there are missed",
          counted(file_->posts_without_body, "POST request")));
    } else if (file_->has_records && !file_->has_queries && !options_.is_piece) {
      file_->warnings.about_file(
          fmt::format("no record holds a query, read as '{}'; see --input-format and --column",
                      file_->log->format()));
    }
  } catch (const ReadError& error) {
    has_failed_ = true;
    file_->warnings.unreadable(error, file_->log ? file_->log->lines_read() : 0);
  }
  return std::nullopt;
}

void QueryStream::note_query(Record& record) {
  OpenFile& file = *file_;
  file.has_queries = true;
  if (record.latin1 && !std::exchange(file.has_latin1, true)) {
    file.warnings.at_line(record.line,
                          "this is not UTF-8; it and others like it are read as Latin-1 "
                          "(Windows-1252)");
  }
  const bool shares_line = std::exchange(file.last_line, record.line) == record.line;
  file.place_in_line = shares_line ? file.place_in_line + 1 : 1;
  if (!record.id.empty()) return;
  record.id = fmt::format("{}:{}", display_name(paths_[file_index_]), record.line);
  if (shares_line) record.id += fmt::format("#{}", file.place_in_line);
}

}  // namespace sparqlens::logs
